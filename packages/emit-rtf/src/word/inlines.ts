import {
  assetOf,
  dispatch,
  type Handlers,
  type Image,
  type IndexTerm,
  type Inline,
  isBitmap,
  safeUrl,
  TALLEST_LOGO,
  textArea,
} from '@george/model';
import { MARK, type Marks, TOKEN_MARKS } from './character-styles.ts';
import { addIndexMarks } from './index-marks.ts';
import {
  addPlace,
  type Hyperlink,
  type Paragraph,
  type ParagraphStyle,
  paragraphWith,
  type Size,
  type Span,
} from './model.ts';
import { isPlain, legalText, lineOf, nextKey, type State, targetOf, warn } from './state.ts';

interface Context {
  state: State;
  paragraph: Paragraph;
  /** Where spans go: the content of the paragraph, or of a link in it. */
  content: Span[];
  marks: Marks;
  /** Line ends and tabs count, as in code. */
  verbatim: boolean;
}

const TAB: Span = { type: 'tab' };
const LINE_BREAK: Span = { type: 'lineBreak' };

function marked(context: Context, mark: Marks, content = context.content): Context {
  const { state, paragraph, marks, verbatim } = context;
  return { state, paragraph, content, marks: marks | mark, verbatim };
}

/** In Word, a bold character style in a bold paragraph style turns bold off. So does italic. */
function stressed(context: Context, mark: Marks, look: 'bold' | 'italic'): Context {
  return context.paragraph.style.format[look] ? context : marked(context, mark);
}

function addText(value: string, { state, content, marks, verbatim }: Context, own: Marks = 0): void {
  const style = state.lowering.sheet.characters.styleFor(marks | own);
  if (value === '') return;
  if (isPlain(value)) content.push({ type: 'run', text: value, style });
  else if (!verbatim) content.push({ type: 'run', text: lineOf(value, state), style });
  else {
    for (const piece of legalText(value, state).match(/\r\n|[\t\n\r]|[^\t\n\r]+/g) ?? []) {
      if (piece === '\t') content.push(TAB);
      else
        content.push(
          piece[0] === '\n' || piece[0] === '\r' ? LINE_BREAK : { type: 'run', text: piece, style },
        );
    }
  }
}

function codeMark({ state, paragraph, verbatim }: Context): Marks {
  if (verbatim) return 0;
  const isLarge = (paragraph.style.format.size ?? 0) > state.lowering.theme.sizes.body;
  return isLarge ? MARK['Heading Code'] : MARK['Inline Code'];
}

function addAll(nodes: readonly Inline[], context: Context): void {
  for (const node of nodes) dispatch(handlers, node, context);
}

/** Opens a link, unless it leads nowhere or one is open already. Gives the context of its text. */
function linkedTo(target: Hyperlink['target'] | undefined, context: Context): Context {
  if (!target || context.content !== context.paragraph.content) return context;
  const content: Span[] = [];
  context.content.push({ type: 'hyperlink', target, content });
  return marked(context, target.bookmark ? MARK.Link : MARK.Hyperlink, content);
}

function outside(address: string): Hyperlink['target'] | undefined {
  const url = safeUrl(address);
  // Some readers refuse a whole file for one malformed address.
  return url !== undefined && URL.canParse(url) ? { url } : undefined;
}

/** How much something must shrink to fit the line and leave room on the page for a heading. */
export function scaleToFit(size: Size, style: ParagraphStyle, state: State): number {
  const { left = 0, right = 0 } = style.format;
  const room = Math.max(state.width - left - right, 1);
  return Math.min(1, room / size.width, (textArea(state.lowering.theme).height * 0.8) / size.height);
}

function addPicture({ url, alt }: Image, context: Context): void {
  const { state, content } = context;
  const { style } = context.paragraph;
  const asset = assetOf(state.lowering.document, url);
  if (!asset || !isBitmap(asset)) {
    if (asset)
      warn(
        state,
        'unreadable-picture',
        `cannot draw the picture ${url}; its description stands in its place`,
      );
    addText(alt || url, linkedTo(outside(url), context));
    return;
  }
  const tallest = style.name === 'Cover Logo' ? TALLEST_LOGO : asset.height;
  const scale = Math.min(scaleToFit(asset, style, state), tallest / asset.height);
  const size = { width: asset.width * scale, height: asset.height * scale };
  content.push({
    type: 'picture',
    key: nextKey(state),
    asset,
    description: lineOf(alt ?? '', state),
    ...size,
  });
}

function addTerm(term: IndexTerm, { state, paragraph, content }: Context): void {
  addIndexMarks(term, content, state);
  addPlace(paragraph, term);
}

const handlers: Handlers<Inline, Context, void> = {
  text: (node, context) => addText(node.value, context),
  inlineCode: (node, context) => addText(node.value, context, codeMark(context)),
  token: (node, context) => addText(node.value, context, codeMark(context) | TOKEN_MARKS[node.kind]),
  emphasis: (node, context) => addAll(node.children, stressed(context, MARK.Emphasis, 'italic')),
  strong: (node, context) => addAll(node.children, stressed(context, MARK.Strong, 'bold')),
  delete: (node, context) => addAll(node.children, marked(context, MARK.Struck)),
  subscript: (node, context) => addAll(node.children, marked(context, MARK.Subscript)),
  superscript: (node, context) => addAll(node.children, marked(context, MARK.Superscript)),
  break: (_, { content }) => content.push(LINE_BREAK),
  link: (node, context) => addAll(node.children, linkedTo(outside(node.url), context)),
  image: addPicture,
  reference: ({ anchor, children, manSection }, context) => {
    const inner = linkedTo(targetOf(anchor, context.state), context);
    addAll(children, inner);
    if (manSection) addText(`(${manSection})`, inner);
  },
  indexTerm: addTerm,
};

export function paragraphOf(
  style: ParagraphStyle,
  nodes: readonly Inline[],
  state: State,
  verbatim = false,
): Paragraph {
  const paragraph = paragraphWith(style, []);
  addAll(nodes, { state, paragraph, content: paragraph.content, marks: 0, verbatim });
  return paragraph;
}

/** All but invisible. It carries a section break, or keeps two tables apart. */
export function separator(state: State): Paragraph {
  return paragraphWith(state.lowering.sheet.named('Separator'), []);
}
