// A title page written with the ms macros: its words are sorted into the places of our own cover.
import { type Metadata, plainText } from '@george/model';
import { blocksOf } from './pieces.ts';
import { type ManOptions, Reading } from './reading.ts';

type Field = 'title' | 'author' | 'notice';

const OPENS = new Map<string, Field>([
  ['TL', 'title'],
  ['AU', 'author'],
  ...['AI', 'AB', 'AE', 'LP', 'PP', 'QP', 'SH', 'NH', 'DS', 'DE', 'CD'].map((name): [string, Field] => [
    name,
    'notice',
  ]),
]);
/** Macros that only choose a layout or a size. */
const LAYOUT = new Set(['RP', 'P1', 'LG', 'NL', '1C', '2C', 'OH', 'EH', 'OF', 'EF', 'KS', 'KE']);

/** With no `.TL`, the first line is the title. */
export function readCover(text: string, options: ManOptions): Partial<Metadata> {
  const reading = new Reading(text, options);
  const { setter } = reading;
  const lines: Record<Field, string[]> = { title: [], author: [], notice: [] };
  let field: Field = 'notice';
  let date = '';
  const endField = (): void => {
    for (const block of blocksOf(setter.drain())) lines[field].push(plainText(block));
  };
  for (let line = reading.next(); line; line = reading.next()) {
    const name = line.name ?? '';
    const opened = OPENS.get(name);
    if (opened) {
      endField();
      field = opened;
      setter.isFilling = name !== 'AU' && name !== 'AI';
    } else if (name === 'DA' || name === 'ND') date = setter.plain(line.args.join(' '));
    else if (!LAYOUT.has(name)) reading.set(line);
  }
  endField();
  const notice = lines.notice.join('\n').split('\n');
  const title = lines.title.join(' ').replaceAll('\n', ' ') || notice.shift();
  const found = { title, author: lines.author.join('\n'), notice: notice.join('\n'), date };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value));
}
