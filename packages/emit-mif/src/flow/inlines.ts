import {
  assetOf,
  dispatch,
  type Handlers,
  type Image,
  type Inline,
  inlineText,
  type Reference,
  safeUrl,
  TALLEST_LOGO,
  text,
  textArea,
} from '@george/model';
import { capitalised, type Mark, type Role, STEP } from './catalogue.ts';
import type { Paragraph, ParagraphFormat, Span, Target } from './model.ts';
import { legalText, lineOf, type State, warn } from './state.ts';

interface Context {
  state: State;
  role?: Role;
  format: ParagraphFormat;
  marks: readonly Mark[];
  target?: Target;
}

/** Line ends and tabs count. */
function isVerbatim({ role }: Context): boolean {
  return role === 'Code' || role === 'Signature';
}

function marked(context: Context, mark: Mark): Context {
  return { ...context, marks: [...context.marks, mark] };
}

function asCode(context: Context): Context {
  if (isVerbatim(context)) return context;
  return marked(
    context,
    context.format.font.size > context.state.lowering.theme.sizes.body ? 'HeadingCode' : 'Code',
  );
}

/** The link names no line, so that moving code within its file changes nothing. */
function toSource(context: Context): Context {
  const { source } = context.state;
  return source === undefined || context.target
    ? context
    : { ...context, target: { kind: 'source', address: source } };
}

function runs(value: string, context: Context): Span[] {
  const { state, target } = context;
  const format = state.lowering.catalogue.character(context.marks);
  if (!isVerbatim(context)) return value ? [{ type: 'run', text: lineOf(value, state), format, target }] : [];
  return legalText(value, state)
    .split(/(\r\n|[\t\n\r])/)
    .filter(Boolean)
    .map((piece): Span => {
      if (piece === '\t') return { type: 'tab' };
      return /^[\r\n]/.test(piece) ? { type: 'lineBreak' } : { type: 'run', text: piece, format, target };
    });
}

function spans(nodes: readonly Inline[], context: Context): Span[] {
  return nodes.flatMap((node) => dispatch(handlers, node, context));
}

function linked(target: Target | undefined, nodes: readonly Inline[], context: Context): Span[] {
  return spans(nodes, target && !context.target ? { ...marked(context, 'Link'), target } : context);
}

function outside(url: string, nodes: readonly Inline[], context: Context): Span[] {
  const address = safeUrl(url);
  if (address === undefined) return spans(nodes, context);
  if (context.state.lowering.medium.rich) return linked({ kind: 'url', address }, nodes, context);
  const isShown =
    url.endsWith(inlineText(nodes)) && inlineText(nodes).length >= url.length - 'mailto:'.length;
  return spans(isShown ? nodes : [...nodes, text(` (${address})`)], context);
}

function reference({ anchor, children, manSection }: Reference, context: Context): Span[] {
  const shown = manSection ? [...children, text(`(${manSection})`)] : children;
  const title = anchor === undefined ? undefined : context.state.lowering.titles.get(anchor);
  if (anchor === undefined || title === undefined) return spans(shown, context);
  const [only] = shown;
  const isTitle =
    shown.length === 1 && only && 'value' in only && only.value === title && !isVerbatim(context);
  return linked({ kind: isTitle ? 'heading' : 'section', address: anchor }, shown, context);
}

/** How much something must shrink to fit the line, and to leave room on the page for a heading. */
export function scaleToFit({ width, height }: { width: number; height: number }, state: State): number {
  const across = Math.max(STEP, state.width - state.depth * STEP);
  return Math.min(1, across / width, (0.8 * textArea(state.lowering.theme).height) / height);
}

function picture({ url, alt }: Image, context: Context): Span[] {
  const { state } = context;
  const { medium } = state.lowering;
  const asset = assetOf(state.lowering.document, url);
  if (asset && medium.rich) {
    const tallest = context.role === 'CoverText' ? TALLEST_LOGO : asset.height;
    return [
      { type: 'picture', url, asset, scale: Math.min(scaleToFit(asset, state), tallest / asset.height) },
    ];
  }
  if (asset) warn(state, 'picture-left-out', `${medium.name} shows words in place of the picture '${url}'`);
  return outside(url, [text(alt || url)], context);
}

const handlers: Handlers<Inline, Context, Span[]> = {
  text: ({ value }, context) => runs(value, context),
  inlineCode: ({ value }, context) => {
    const namesSource = context.role === 'Detail' && `/${context.state.source}`.endsWith(`/${value}`);
    return runs(value, asCode(namesSource ? marked(toSource(context), 'Link') : context));
  },
  token: ({ kind, value }, context) => {
    const declares = kind === 'name' && context.role === 'Signature';
    return runs(value, marked(asCode(declares ? toSource(context) : context), capitalised(kind)));
  },
  emphasis: ({ children }, context) => spans(children, marked(context, 'Emphasis')),
  strong: ({ children }, context) => spans(children, marked(context, 'Strong')),
  delete: ({ children }, context) => spans(children, marked(context, 'Struck')),
  subscript: ({ children }, context) => spans(children, marked(context, 'Subscript')),
  superscript: ({ children }, context) => spans(children, marked(context, 'Superscript')),
  break: () => [{ type: 'lineBreak' }],
  link: ({ url, children }, context) => outside(url, children, context),
  image: picture,
  reference,
  indexTerm: (mark, { state }) => {
    if (!state.lowering.medium.rich) return [];
    const [term, subterm] = [lineOf(mark.term, state), mark.subterm && lineOf(mark.subterm, state)];
    return [{ type: 'indexTerm', mark: { ...mark, term, subterm } }];
  },
};

export function formatted(
  format: ParagraphFormat,
  nodes: readonly Inline[],
  state: State,
  role?: Role,
): Paragraph {
  return { type: 'paragraph', format, content: spans(nodes, { state, role, format, marks: [] }) };
}

/** A paragraph at the current indentation. */
export function placed(role: Role, nodes: readonly Inline[], state: State): Paragraph {
  const align = role === state.body ? state.cell?.align : undefined;
  return formatted(state.lowering.catalogue.paragraph(role, state.depth, align), nodes, state, role);
}
