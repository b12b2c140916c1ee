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
  /** Where git has joined the ledgers of two branches, the packs that both of them list. */
  common?: string[];
}

/** One file a line, in order, so that a build makes a small difference in git. */
export function formatLedger({ packs, files }: Ledger): string {
  const lines = [...files.keys()].sort().map((path) => JSON.stringify({ path, ...files.get(path) }));
  return `{"packs": ${JSON.stringify(packs)}, "files": [\n${lines.join(',\n')}\n]}\n`;
}

const isId = (value: unknown): boolean =>
  value === undefined || (typeof value === 'string' && /^[\da-f]+$/.test(value));

type Listing = { packs: string[]; files: ({ path: string } & FileRecord)[] };

/** Git's merge of two ledgers has the lines of both, perhaps between conflict markers. */
function joinedListing(text: string): Listing & Pick<Ledger, 'common'> {
  const lines = text.split('\n').map((line) => line.trim().replace(/,$/, ''));
  const starting = (start: string): string[] => lines.filter((line) => line.startsWith(start));
  const lists = starting('{"packs"').map((line): string[] => JSON.parse(`${line}]}`).packs);
  if (lists.length === 0 || !lines.includes(']}')) throw new SyntaxError('the ledger is not whole');
  const packs = [...new Set(lists.flat())];
  const common = packs.filter((pack) => lists.every((list) => list.includes(pack)));
  return { packs, common, files: starting('{"path"').map((line) => JSON.parse(line)) };
}

/** Nothing, when the text is damaged. */
export function parseLedger(text: string): Ledger | undefined {
  try {
    const isJoined = text.includes('{"packs"', 1) || /\}\s*\n\{|^<{7}/m.test(text);
    const { packs, files, common }: Listing & Pick<Ledger, 'common'> = isJoined
      ? joinedListing(text)
      : JSON.parse(text);
    const sound =
      packs.every(isId) &&
      files.every(({ path, hash, pack }) => staysBelow(path) && isId(hash) && isId(pack));
    if (!sound) return undefined;
    return {
      packs,
      files: new Map(files.map(({ path, ...record }) => [path, record])),
      ...(isJoined && { common }),
    };
  } catch {
    return undefined;
  }
}
