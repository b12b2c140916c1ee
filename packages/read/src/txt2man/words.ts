// Finds what stands out in running text: options, calls, other pages, addresses and the page's own names.
import { type Inline, inlines, link, strong, text } from '@george/model';
import { trimEndOf } from '../lines.ts';
import { addRun, type Font, newPen, ROMAN, type Run, runToInline } from '../man/escapes.ts';
import { runsOf } from './escapes.ts';

export const BOLD: Font = { ...ROMAN, bold: true };
export const ITALIC: Font = { ...ROMAN, italic: true };

const WORD = String.raw`[\p{L}\p{M}\p{N}_]`;
const ATOM = new RegExp(String.raw`${WORD}+|\S`, 'u');
const ATOMS = new RegExp(ATOM, 'gu');
const INSIDE_WORD = new RegExp(`(?<=${WORD})${WORD}`, 'uy');
const OPTION = new RegExp(String.raw`(?<!${WORD}|-)--?\w(?:[\w-]|\.(?=\w))*`, 'uy');
const PAGE = /(?<![^\s([,"'`<])(\w[\w.:+-]{0,100})\((\d[a-z]{0,8})\)/y;
const CALL = /(?<![^\s([,*])[a-z_](?:[\w.:-]{0,100}\w)?(?=\()/iy;
const INCLUDE = /# *include *[<"][^\s>"]*/y;
const ADDRESS = /(?:https?|ftp):\/\/[^\s<>"'`()[\]]+/y;

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/** Words and phrases with the font that each has throughout a page. The first font given to one holds. */
export class Vocabulary {
  private readonly fonts = new Map<string, Font>();
  /** The lengths of the phrases that open with each word. */
  private readonly lengths = new Map<string, Set<number>>();

  add(phrase: string, font: Font): void {
    const first = ATOM.exec(phrase)?.[0];
    if (first === undefined || this.fonts.has(phrase)) return;
    this.fonts.set(phrase, font);
    this.lengths.set(first, (this.lengths.get(first) ?? new Set<number>()).add(phrase.length));
  }

  /** The longest phrase that starts with the word `first`, which stands in `source` at `at`. */
  find(source: string, at: number, first: string): Found | undefined {
    let found: Found | undefined;
    for (const length of this.lengths.get(first) ?? []) {
      const phrase = source.slice(at, at + length);
      const font = this.fonts.get(phrase);
      const isLonger = phrase.length > (found?.typed.length ?? 0);
      if (font && isLonger && !matchAt(INSIDE_WORD, source, at + length)) found = { typed: phrase, font };
    }
    return found;
  }
}

type Found = { typed: string; font: Font } | { typed: string; node: Inline };

function find(source: string, at: number, atom: string, vocabulary: Vocabulary): Found | undefined {
  const include = matchAt(INCLUDE, source, at)?.[0];
  if (include) return { typed: include, font: ROMAN };
  const address = matchAt(ADDRESS, source, at)?.[0];
  if (address) {
    const url = trimEndOf(address, '.,;:!?');
    return { typed: url, node: link(url, url) };
  }
  const [typed, name = '', manSection] = matchAt(PAGE, source, at) ?? [];
  if (typed) return { typed, node: { type: 'reference', manSection, children: [text(name)] } };
  const known = vocabulary.find(source, at, atom);
  const bold = (matchAt(OPTION, source, at) ?? matchAt(CALL, source, at))?.[0];
  return bold && bold.length > (known?.typed.length ?? 0) ? { typed: bold, font: BOLD } : known;
}

/** Cuts text into what stands out and what lies between, which keeps the font `base`. */
function* pieces(source: string, vocabulary: Vocabulary, base: Font): Iterable<Found> {
  let done = 0;
  for (const { 0: atom, index } of source.matchAll(ATOMS)) {
    const found = index < done ? undefined : find(source, index, atom, vocabulary);
    if (!found) continue;
    yield { typed: source.slice(done, index), font: base };
    yield found;
    done = index + found.typed.length;
  }
  yield { typed: source.slice(done), font: base };
}

/** Text as inline nodes. Where the writer chose a font with an escape, nothing else is picked out. */
export function styled(source: string, vocabulary: Vocabulary, base: Font = ROMAN): Inline[] {
  const nodes: Inline[] = [];
  const runs: Run[] = [];
  const flush = (): void => {
    for (const run of runs.splice(0)) nodes.push(runToInline(run));
  };
  for (const run of runsOf(source, { ...newPen(base), previous: base })) {
    const { text: typed, font } = run;
    const isChosen = font !== base && (font.bold || font.italic || font.code);
    const found = isChosen ? [{ typed, font }] : pieces(typed, vocabulary, font);
    for (const piece of found) {
      if ('font' in piece) addRun(runs, { text: piece.typed, font: piece.font, rise: 0 });
      else {
        flush();
        nodes.push(font.bold ? strong(piece.node) : piece.node);
      }
    }
  }
  flush();
  return inlines(nodes);
}
