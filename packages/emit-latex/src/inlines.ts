import {
  assetOf,
  dispatch,
  type Handlers,
  type Image,
  type IndexTerm,
  type Inline,
  plainText,
  type Section,
  safeUrl,
  shortHash,
  type TokenKind,
  text,
  textArea,
} from '@george/model';
import { escapeText, escapeUrl, lettersOnLine } from './escape.ts';
import { type State, warn } from './state.ts';

/** Short, as a listing has one on most words. */
export const TOKEN_COMMANDS: Record<TokenKind, string> = {
  keyword: 'kw',
  type: 'ty',
  name: 'nm',
  parameter: 'pa',
  string: 'st',
  number: 'nr',
  comment: 'cm',
  directive: 'pp',
};

/** A picture leaves this much of a page for its heading and caption. */
const TALLEST_SHARE = 0.8;

/** With its commands, a highlighted line could pass what TeX reads. It would wrap in any case. */
const LONGEST_LISTING_LINE = 20_000;

export function decimal(value: number): string {
  return `${Math.round(value * 100) / 100}`;
}

/** The length of the last line or word, once `more` is added to one of this length. */
function runOn(length: number, more: string, unit: 'line' | 'word'): number {
  const start = Math.max(more.lastIndexOf('\n'), unit === 'word' ? more.lastIndexOf(' ') : -1) + 1;
  return (start > 0 ? 0 : length) + more.length - start;
}

export function inlines(nodes: readonly Inline[], state: State): string {
  const isListing = state.font === 'listing';
  let source = '';
  let last = '';
  let column = 0;
  let word = 0;
  for (const node of nodes) {
    const next = dispatch(handlers, node, state);
    // A long name has places of its own at which it may break.
    const shown = next.includes('\\?') ? ' ' : plainText(node);
    if (isListing && column > LONGEST_LISTING_LINE && !next.startsWith('\n')) {
      source += '\n';
      column = word = 0;
    } else if (word > 0 && /^\S/.test(shown) && word + shown.search(/\s|$/) > lettersOnLine(state)) {
      // Short pieces with no space between them make a word that is too wide, as in `0x01,0x02`.
      source += '\\?';
      word = 0;
    } else if (!isListing && /^[-<>,']/.test(next) && next[0] === last) {
      // Signs of two nodes would form a ligature as well as those of one.
      source += '{}';
    }
    source += next;
    last = next.at(-1) ?? last;
    column = runOn(column, next, 'line');
    word = runOn(word, shown, 'word');
  }
  return source;
}

/** A command takes one line of a listing at a time, as each is a paragraph. */
function command(opening: string, content: string): string {
  return content.replace(/[^\n]+/g, (line) => `\\${opening}{${line}}`);
}

function styled(name: string): (node: { children: Inline[] }, state: State) => string {
  return ({ children }, state) => {
    const { styles = [] } = state;
    if (styles.includes(name)) return inlines(children, state);
    return command(name, inlines(children, { ...state, styles: [...styles, name] }));
  };
}

function linked(opening: string | undefined, label: Inline[], state: State): string {
  if (!opening || state.isLinked) return inlines(label, state);
  return command(opening, inlines(label, { ...state, isLinked: true }));
}

function external(url: string, label: Inline[], state: State): string {
  const address = safeUrl(url);
  return linked(address && `href{${escapeUrl(address)}}`, label, state);
}

export function image({ url, alt }: Image, state: State, tallest = Infinity): string {
  const asset = assetOf(state.document, url);
  const path = state.pictures.get(url);
  if (!asset || path === undefined) {
    if (asset)
      warn(
        state,
        'unsupported-picture',
        `cannot draw the picture ${url}; its description stands in its place`,
      );
    return external(url, [text(alt || url)], state);
  }
  const page = textArea(state.theme);
  const scale = Math.min(
    1,
    page.width / asset.width,
    Math.min(tallest, page.height * TALLEST_SHARE) / asset.height,
  );
  return `\\illustration{${decimal(Math.max(asset.width * scale, 1))}bp}{${path}}`;
}

/** A term in a heading needs no label of its own. */
export function labelOf(mark: IndexTerm, section: Section): string {
  if (section.title.includes(mark)) return section.anchor;
  return `i:${shortHash([section.anchor, mark.term, mark.subterm].join('\n')).slice(-10)}`;
}

function indexTerm(mark: IndexTerm, { section, labels }: State): string {
  const label = section && labelOf(mark, section);
  if (!label || label === section.anchor || labels.has(label)) return '';
  labels.add(label);
  return `\\indexed{${label}}`;
}

function inlineCode({ value }: { value: string }, state: State): string {
  return state.font
    ? escapeText(value, state)
    : command('code', escapeText(value, { ...state, font: 'code' }));
}

const handlers: Handlers<Inline, State, string> = {
  text: (node, state) => escapeText(node.value, state),
  inlineCode,
  token: (node, state) => command(TOKEN_COMMANDS[node.kind], inlineCode(node, state)),
  emphasis: styled('emph'),
  strong: styled('textbf'),
  delete: styled('struck'),
  subscript: styled('textsubscript'),
  superscript: styled('textsuperscript'),
  break: (_, state) => (state.font === 'listing' ? '\n' : '\\newline{} '),
  link: (node, state) => external(node.url, node.children, state),
  image,
  reference: ({ anchor, manSection, children }, state) => {
    const opening = anchor !== undefined && state.anchors.has(anchor) ? `xref{${anchor}}` : undefined;
    return linked(opening, manSection ? [...children, text(`(${manSection})`)] : children, state);
  },
  indexTerm,
};
