// The formatting in force at a point of a file, kept as the control words that set it.
import { isLetter, type Tokens, wordsIn } from './tokens.ts';

export interface State {
  /** Since `\pard`. */
  paragraph: string;
  /** Since `\plain`. */
  character: string;
  /** How many bytes stand in for each `\u`. */
  fallback: number;
}

/** `structure` is what describes a row, a section or the document. */
export type Kind = 'paragraph' | 'character' | 'structure';

const KINDS: [Kind, RegExp][] = [
  [
    'paragraph',
    /^(?:pard|s|q[lrcjd]|fi|[lr]in?|s[abl]|slmult|keepn?|pagebb|(?:no)?widctlpar|outlinelevel|ls|ilvl|intbl|itap|tx|tq\w+|tldot|brdr[tblr]|box|c[bf]pat|shading|(?:ltr|rtl|hyph)par|noline|contextualspace|pararsid|yts)$/,
  ],
  [
    'character',
    /^(?:plain|cs|a?(?:f|fs|cf|b|i|lang\w*|caps|scaps|strike|ul\w*)|cb|highlight|ch(?:brdr|c[bf]pat|shdng)|v|sub|super|nosupersub|up|dn|noproof|kerning|expnd\w*|(?:lo|hi|db|ltr|rtl)ch|fcs|cgrid|(?:ins|del|char)rsid|revised|deleted|rev(?:auth|dttm)\w*|crauth|crdate|mv[ft])$/,
  ],
  [
    'structure',
    /^(?:sectd?|trowd|cellx|cl\w+|tr\w+|tbl\w+|(?:ltr|rtl)(?:row|sect)|paper[wh]|pg\w+|marg\w+|headery|footery|sbk\w+|cols|titlepg)$/,
  ],
];
const kinds = new Map<string, Kind | null>();

function learnKind(name: string): Kind | null {
  const kind = KINDS.find(([, pattern]) => pattern.test(name))?.[0] ?? null;
  kinds.set(name, kind);
  return kind;
}

/** Words that stand for a character. */
export const CHARACTERS = new Map(
  Object.entries({
    tab: '\t',
    line: '\n',
    emdash: '—',
    endash: '–',
    emspace: '\u2003',
    enspace: '\u2002',
    qmspace: '\u2005',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    zwnj: '\u200c',
    zwj: '\u200d',
    ltrmark: '\u200e',
    rtlmark: '\u200f',
    '~': '\u00a0',
    '-': '\u00ad',
    _: '\u2011',
  }),
);

/** Words that hold a place in a paragraph, but are no text. */
export const MARKERS = new Set([
  'chftn',
  'chatn',
  'chpgn',
  'chdate',
  'chtime',
  'page',
  'column',
  'pmartabqc',
  'pmartabqr',
]);

/** Groups that are one thing in a paragraph, whatever they hold. */
export const EMBEDDED = new Set(['pict', 'shppict', 'shp', 'shpgrp', 'object', 'do', 'mmath']);
const ATTACHED = /^(?:field|footnote|annotation|atn\w+|atrf\w+|nonshppict|listtext|pntext|xe|tc|upr)$/;

export function isInline(destination: string): boolean {
  return EMBEDDED.has(destination) || ATTACHED.test(destination);
}

/** A file that never says `\plain` would otherwise make each paragraph longer than the last. */
const LONGEST_FORMAT = 2000;

function extended(words: string, word: string): string {
  if (words.length < LONGEST_FORMAT) return words + word;
  return [...new Set(wordsIn(words + word).reverse())]
    .slice(0, LONGEST_FORMAT / 20)
    .reverse()
    .join('');
}

/** The states of the groups that are open, the outermost first. */
export class States {
  readonly open: State[];
  /** A word that is not known, or that describes a border, belongs with the one before it. */
  last: Kind;

  constructor(last: Kind, fallback = 1) {
    this.open = [{ paragraph: '', character: '', fallback }];
    this.last = last;
  }

  get current(): State {
    // `at` is slow, and this is asked for each word.
    return this.open[this.open.length - 1] as State;
  }

  push(): void {
    const { paragraph, character, fallback } = this.current;
    this.open.push({ paragraph, character, fallback });
  }

  kindOf(name: string): Kind {
    const known = kinds.get(name);
    return (known === undefined ? learnKind(name) : known) ?? this.last;
  }

  /** Takes a word that is neither text nor the end of something. */
  apply(tokens: Tokens): Kind | undefined {
    const { name, value } = tokens;
    const { current } = this;
    if (name === 'uc') current.fallback = Number(value ?? 1);
    if (name === 'uc' || !isLetter(name.charCodeAt(0))) return undefined;
    const kind = this.kindOf(name);
    if (kind === 'paragraph')
      current.paragraph = name === 'pard' ? '' : extended(current.paragraph, tokens.word);
    if (kind === 'character')
      current.character = name === 'plain' ? '' : extended(current.character, tokens.word);
    this.last = kind;
    return kind;
  }
}
