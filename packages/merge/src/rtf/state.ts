// The formatting in force at a point of a file, kept as the control words that set it.
import { type Tokens, wordsIn } from './tokens.ts';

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
const kinds = new Map<string, Kind | undefined>();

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
    this.open.push({ ...this.current });
  }

  kindOf(name: string): Kind {
    if (!kinds.has(name)) kinds.set(name, KINDS.find(([, pattern]) => pattern.test(name))?.[0]);
    return kinds.get(name) ?? this.last;
  }

  /** Takes a word that is neither text nor the end of something. */
  apply({ name, value, word }: Tokens): Kind | undefined {
    const { current } = this;
    if (name === 'uc') current.fallback = Number(value ?? 1);
    if (name === 'uc' || !/^[a-z]/i.test(name)) return undefined;
    const kind = this.kindOf(name);
    if (kind !== 'structure')
      current[kind] = name === 'pard' || name === 'plain' ? '' : extended(current[kind], word);
    this.last = kind;
    return kind;
  }
}
