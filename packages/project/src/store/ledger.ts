import { staysBelow } from '../paths.ts';

/** What a file in the output folder descends from. */
export interface FileRecord {
  /** Of the file as it was generated. Absent when it is no longer generated, and stays for its edits. */
  hash?: string;
  /** The pack that holds that content. Absent in a format that is never merged. */
  pack?: string;
}

/** What george knows of one format's files. */
export interface Ledger {
  /** Oldest first. */
  packs: string[];
  files: Map<string, FileRecord>;
}

/** One file a line, in order, so that a build makes a small difference in git. */
export function formatLedger({ packs, files }: Ledger): string {
  const lines = [...files.keys()].sort().map((path) => JSON.stringify({ path, ...files.get(path) }));
  return `{"packs": ${JSON.stringify(packs)}, "files": [\n${lines.join(',\n')}\n]}\n`;
}

const isId = (value: unknown): boolean =>
  value === undefined || (typeof value === 'string' && /^[\da-f]+$/.test(value));

/** Nothing, when the text is damaged, as by a conflict in git. */
export function parseLedger(text: string): Ledger | undefined {
  try {
    const { packs, files }: { packs: string[]; files: ({ path: string } & FileRecord)[] } = JSON.parse(text);
    const sound =
      packs.every(isId) &&
      files.every(({ path, hash, pack }) => staysBelow(path) && isId(hash) && isId(pack));
    return sound ? { packs, files: new Map(files.map(({ path, ...record }) => [path, record])) } : undefined;
  } catch {
    return undefined;
  }
}
