import { assetOf, dispatch, type Handlers, type Image, type Inline, safeUrl, type Text } from '@george/model';
import { type Context, warn } from './context.ts';
import type { LinkTarget } from './pages.ts';
import { type Picture, Shaped } from './shaped.ts';
import type { TextStyle } from './styles.ts';

interface State {
  shaped: Shaped;
  style: TextStyle;
}

/** Among prose, code at the size of a listing would look shrunken. */
const INLINE_CODE_GAIN = 1.06;
/** As a share of the space of code. */
const LIST_SPACE = 0.85;
/** Leaves room on a page for a heading above a picture and a caption below it. */
export const TALLEST_FIGURE = 0.82;

function addAll(nodes: readonly Inline[], { shaped, style }: State, change?: Partial<TextStyle>): void {
  const state = { shaped, style: change ? { ...style, ...change } : style };
  for (const node of nodes) dispatch(handlers, node, state);
}

function linked(link: LinkTarget | undefined, { shaped }: State): Partial<TextStyle> | undefined {
  return link && { link, colour: shaped.context.job.theme.colours.link };
}

function outsideLink(address: string): LinkTarget | undefined {
  const url = safeUrl(address);
  return url === undefined ? undefined : { url };
}

function script({ size, rise }: TextStyle, shift: number): Partial<TextStyle> {
  return { size: size * 0.72, rise: rise + size * shift };
}

/** The asset at its natural size, or smaller where that would not fit. */
export function pictureFor(url: string, context: Context, tallest: number): Picture | undefined {
  const { document, pictureFault } = context.job;
  const asset = assetOf(document, url);
  if (!asset) return undefined;
  const fault = asset.width > 0 && asset.height > 0 ? pictureFault(asset) : 'it has no size';
  if (fault !== undefined) {
    warn(context, 'unsupported-picture', `cannot print the picture ${url}: ${fault}`);
    return undefined;
  }
  const scale = Math.min(1, context.width / asset.width, tallest / asset.height);
  return { asset, width: asset.width * scale, height: asset.height * scale };
}

function addImage({ url, alt }: Image, state: State): void {
  const { shaped, style } = state;
  const picture = pictureFor(url, shaped.context, shaped.context.job.textHeight * TALLEST_FIGURE);
  if (picture) shaped.addPicture(picture, style);
  else shaped.addText(alt || url, { ...style, ...linked(outsideLink(url), state) });
}

/** Between names in the wide letters of code, the narrow space of prose would be lost. */
function addWords({ value }: Text, { shaped, style }: State): void {
  const before = value === ', ' && !style.isCode ? shaped.runs.at(-1)?.style : undefined;
  if (before?.generic === 'monospace') {
    shaped.addText(',', style);
    shaped.addText(' ', { ...style, generic: before.generic, size: before.size * LIST_SPACE });
  } else shaped.addText(value, style);
}

const handlers: Handlers<Inline, State, void> = {
  text: addWords,
  inlineCode({ value }, { shaped, style }) {
    const { fonts, sizes } = shaped.context.job.theme;
    const size = style.isCode ? style.size : (style.size * sizes.code * INLINE_CODE_GAIN) / sizes.body;
    shaped.addText(value, { ...style, generic: fonts.code.generic, size });
  },
  token({ kind, value }, { shaped, style }) {
    shaped.addText(value, {
      ...style,
      colour: style.link ? style.colour : shaped.context.job.theme.colours.tokens[kind],
      bold: style.bold || kind === 'name',
      italic: style.italic || kind === 'comment' || kind === 'parameter',
    });
  },
  emphasis: ({ children }, state) => addAll(children, state, { italic: !state.style.italic }),
  strong: ({ children }, state) => addAll(children, state, { bold: true }),
  delete: ({ children }, state) => addAll(children, state, { struck: true }),
  subscript: ({ children }, state) => addAll(children, state, script(state.style, -0.15)),
  superscript: ({ children }, state) => addAll(children, state, script(state.style, 0.34)),
  break: (_, { shaped }) => shaped.addBreak(),
  link: ({ url, children }, state) => addAll(children, state, linked(outsideLink(url), state)),
  image: addImage,
  reference({ anchor, manSection, children }, state) {
    const known = anchor !== undefined && state.shaped.context.job.anchors.has(anchor);
    addAll(children, state, linked(known ? { destination: anchor } : undefined, state));
    if (manSection) state.shaped.addText(`(${manSection})`, state.style);
  },
  indexTerm: (mark, { shaped }) => shaped.addMark(mark),
};

/** Measures inline content in the context's style. */
export function shape(content: readonly Inline[] | string, context: Context, verbatim = false): Shaped {
  const shaped = new Shaped(context, verbatim);
  if (typeof content === 'string') shaped.addText(content, context.style);
  else addAll(content, { shaped, style: context.style });
  return shaped;
}
