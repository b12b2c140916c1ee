// One doctext comment, with its sections in the order that they were written.
import type { Inline, Location, Part, Report } from '@george/model';
import { type BodyOptions, readBody, readSummary } from './body.ts';
import { headOf, type Kind, type Line, type Marked, namedBlock, numbered } from './comments.ts';

export interface PageOptions extends Omit<BodyOptions, 'warn'> {
  report: Report;
  namedBlocks?: Map<string, string>;
}

export interface DoctextPage {
  kind: Kind;
  name: string;
  aliases: string[];
  summary: Inline[];
  parts: Part[];
  origin: Location;
}

const MOST_INSERTED_LINES = 10_000;

/** Puts each named block in the place of its `.N`. Its lines take that line's number. */
function withNamedBlocks(
  lines: readonly Line[],
  { namedBlocks }: PageOptions,
  warn: BodyOptions['warn'],
): Line[] {
  const result: Line[] = [];
  const active = new Set<string>();
  let room = MOST_INSERTED_LINES;
  let isVerbatim = false;
  const insert = (line: Line): void => {
    if (/^\.v[be]\b/.test(line.text)) isVerbatim = line.text.startsWith('.vb');
    const names = isVerbatim ? undefined : /^\.N +(\S.*)/.exec(line.text)?.[1];
    if (names === undefined) result.push(line);
    for (const name of names?.split(/[ ,]+/) ?? []) {
      const block = namedBlocks?.get(name);
      if (block === undefined || active.has(name) || active.size > 100 || room < 0) {
        const fault = block === undefined ? 'is not defined before this use' : 'inserts blocks without end';
        warn(line.number, 'unknown-block', `the block ${name} ${fault}; its name stands in for it`);
        for (const text of ['', ` [${name}]`, '']) result.push({ ...line, text });
        continue;
      }
      const own = numbered(block.trimEnd(), 0);
      room -= own.length;
      active.add(name);
      for (const { text } of own) insert({ ...line, text });
      active.delete(name);
    }
  };
  lines.forEach(insert);
  return result;
}

/** An include and a named block give no page. The block is remembered. */
export function readPage(
  { kind, content, isClosed }: Marked,
  origin: Location,
  options: PageOptions,
): DoctextPage | undefined {
  if (kind === 'N') options.namedBlocks?.set(...namedBlock(content));
  if (kind === 'N' || kind === 'I') return undefined;
  const warn: BodyOptions['warn'] = (line, code, message) =>
    options.report({ level: 'warning', code, message, file: origin.file, line });
  if (!isClosed)
    warn(origin.line, 'wrong-closer', `this comment opens with /*${kind} but does not close with ${kind}*/`);
  const { name, aliases, summary, body } = headOf(content, origin.line);
  const bodyOptions = { ...options, warn };
  return {
    kind,
    name,
    aliases,
    summary: readSummary({ text: summary, number: origin.line }, bodyOptions),
    parts: readBody(withNamedBlocks(body, options, warn), bodyOptions),
    origin,
  };
}
