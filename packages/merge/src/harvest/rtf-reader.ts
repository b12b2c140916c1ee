import { markupOf } from '../core/text.ts';
import type { Rtf } from '../rtf/document.ts';
import { type Atom, authorOf, instructionOf, type Runs, readRuns } from '../rtf/runs.ts';
import { numberOf } from '../rtf/tokens.ts';
import { AUTHOR, OBJECT, type Paragraph, SOURCE_AUTHOR } from '../splitter.ts';
import { type Letter, lettersOf, type Mark, type Reader } from './reading.ts';

const MARKS: [Mark, word: string][] = [
  ['strong', 'b'],
  ['emphasis', 'i'],
  ['delete', 'strike'],
  ['subscript', 'sub'],
  ['superscript', 'super'],
];

function isOn(word: string, format: string): boolean {
  const last = [...format.matchAll(new RegExp(`\\\\${word}(0?)(?![a-z\\d])`, 'g'))].at(-1);
  return last !== undefined && last[1] === '';
}

export function rtfReader(file: Rtf): Reader {
  const runsOf = (paragraph: Paragraph): Runs => readRuns(markupOf(file, paragraph), file.header);
  const letters = ({ text, format = '', link }: Atom): Letter[] =>
    lettersOf(text, {
      marks: MARKS.flatMap(([mark, word]) => (isOn(word, format) ? [mark] : [])),
      url: link && /HYPERLINK\s+"([^"#][^"]*)"/.exec(instructionOf(link, file.header))?.[1],
    });
  return {
    exact: false,
    read(paragraph) {
      const { properties, atoms } = runsOf(paragraph);
      const held = paragraph.objects?.find((name) => /^(?:footnote|endnote|field) /.test(name));
      const listed = Boolean(numberOf(properties, 'ls'));
      const ordered = /\\listtext[^}]*\s\d+[.)]/.test(markupOf(file, paragraph));
      return {
        letters: atoms.flatMap(letters),
        item: listed ? { ordered, depth: numberOf(properties, 'ilvl') ?? 0 } : undefined,
        style: String(numberOf(properties, 's')),
        obstacle: paragraph.text.includes(OBJECT) ? 'a picture' : held && `a ${held.split(' ')[0]}`,
      };
    },
    isPending: (paragraph) =>
      !paragraph.marked &&
      markupOf(file, paragraph).includes('\\revised') &&
      runsOf(paragraph).atoms.some(({ text, format }) => {
        const author = text ? authorOf('revised', format, file.header) : undefined;
        return author !== undefined && author !== AUTHOR && author !== SOURCE_AUTHOR;
      }),
  };
}
