import {
  dispatch,
  type Handlers,
  type Image,
  type Inline,
  isBitmap,
  safeUrl,
  TALLEST_LOGO,
  text,
  textArea,
} from '@george/model';
import { type Mark, TOKEN_MARKS } from './character-styles.ts';
import { indexMarks } from './index-marks.ts';
import { gather } from './measure.ts';
import type { Hyperlink, Paragraph, ParagraphStyle, Span } from './model.ts';
import { legalText, lineOf, nextKey, type State, targetOf, warn } from './state.ts';

interface Context {
  state: State;
  style: ParagraphStyle;
  marks: readonly Mark[];
  /** Line ends and tabs count, as in code. */
  verbatim: boolean;
  linked: boolean;
}

function marked(context: Context, mark: Mark): Context {
  // In Word, a bold character style in a bold paragraph style turns bold off. So does italic.
  const { bold, italic } = context.style.format;
  if ((mark === 'Strong' && bold) || (mark === 'Emphasis' && italic)) return context;
  const { state, style, marks, verbatim, linked } = context;
  return { state, style, marks: [...marks, mark], verbatim, linked };
}

function runs(value: string, { state, marks, verbatim }: Context): Span[] {
  const style = state.lowering.sheet.characters.styleFor(marks);
  if (!verbatim || !/[\t\n\r]/.test(value))
    return value === '' ? [] : [{ type: 'run', text: lineOf(value, state), style }];
  return legalText(value, state)
    .split(/(\r\n|[\t\n\r])/)
    .filter((piece) => piece !== '')
    .map((piece): Span => {
      if (piece === '\t') return { type: 'tab' };
      return /^[\r\n]/.test(piece) ? { type: 'lineBreak' } : { type: 'run', text: piece, style };
    });
}

function codeMark(context: Context): Context {
  if (context.verbatim) return context;
  const isLarge = (context.style.format.size ?? 0) > context.state.lowering.theme.sizes.body;
  return marked(context, isLarge ? 'Heading Code' : 'Inline Code');
}

function spans(nodes: readonly Inline[], context: Context): Span[] {
  return gather(nodes, (node) => dispatch(handlers, node, context));
}

function linkTo(target: Hyperlink['target'] | undefined, nodes: Inline[], context: Context): Span[] {
  if (!target || context.linked) return spans(nodes, context);
  const inner = marked(context, target.bookmark ? 'Link' : 'Hyperlink');
  inner.linked = true;
  return [{ type: 'hyperlink', target, content: spans(nodes, inner) }];
}

function outside(address: string): Hyperlink['target'] | undefined {
  const url = safeUrl(address);
  // Some readers refuse a whole file for one malformed address.
  return url !== undefined && URL.canParse(url) ? { url } : undefined;
}

/** How much something must shrink to fit the line and leave room on the page for a heading. */
export function scaleToFit(
  size: { width: number; height: number },
  style: ParagraphStyle,
  state: State,
): number {
  const { left = 0, right = 0 } = style.format;
  const room = Math.max(state.width - left - right, 1);
  return Math.min(1, room / size.width, (textArea(state.lowering.theme).height * 0.8) / size.height);
}

function picture({ url, alt }: Image, context: Context): Span[] {
  const { state, style } = context;
  const { assets = {} } = state.lowering.document;
  const asset = Object.hasOwn(assets, url) ? assets[url] : undefined;
  if (!asset || !isBitmap(asset)) {
    if (asset)
      warn(
        state,
        'unreadable-picture',
        `cannot draw the picture ${url}; its description stands in its place`,
      );
    return linkTo(outside(url), [text(alt || url)], context);
  }
  const tallest = style.name === 'Cover Logo' ? TALLEST_LOGO : asset.height;
  const scale = Math.min(scaleToFit(asset, style, state), tallest / asset.height);
  const size = { width: asset.width * scale, height: asset.height * scale };
  return [{ type: 'picture', key: nextKey(state), asset, description: lineOf(alt ?? '', state), ...size }];
}

const handlers: Handlers<Inline, Context, Span[]> = {
  text: (node, context) => runs(node.value, context),
  inlineCode: (node, context) => runs(node.value, codeMark(context)),
  token: (node, context) => runs(node.value, marked(codeMark(context), TOKEN_MARKS[node.kind])),
  emphasis: (node, context) => spans(node.children, marked(context, 'Emphasis')),
  strong: (node, context) => spans(node.children, marked(context, 'Strong')),
  delete: (node, context) => spans(node.children, marked(context, 'Struck')),
  subscript: (node, context) => spans(node.children, marked(context, 'Subscript')),
  superscript: (node, context) => spans(node.children, marked(context, 'Superscript')),
  break: () => [{ type: 'lineBreak' }],
  link: (node, context) => linkTo(outside(node.url), node.children, context),
  image: picture,
  reference: ({ anchor, children, manSection }, context) => {
    const shown = manSection ? [...children, text(`(${manSection})`)] : children;
    return linkTo(targetOf(anchor, context.state), shown, context);
  },
  indexTerm: (node, { state }) => indexMarks(node, state),
};

export function paragraphOf(
  style: ParagraphStyle,
  nodes: readonly Inline[],
  state: State,
  verbatim = false,
): Paragraph {
  return {
    type: 'paragraph',
    style,
    content: spans(nodes, { state, style, marks: [], verbatim, linked: false }),
  };
}

/** All but invisible. It carries a section break, or keeps two tables apart. */
export function separator(state: State): Paragraph {
  return { type: 'paragraph', style: state.lowering.sheet.named('Separator'), content: [] };
}
