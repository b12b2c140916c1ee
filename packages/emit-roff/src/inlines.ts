import {
  dispatch,
  type Handlers,
  type Image,
  type Inline,
  inlineText,
  type Reference,
  safeUrl,
} from '@george/model';
import { breakLongWords, escapeText, expandTabs, foldSpace, textLine } from './escape.ts';
import type { State } from './state.ts';

interface Style {
  bold?: boolean;
  italic?: boolean;
  code?: boolean;
}

/** Unescaped text in one style. Outside a signature, `\n` is a forced line end. */
interface Run {
  value: string;
  style: Style;
}

interface Place {
  state: State;
  style: Style;
  inSignature?: boolean;
}

function restyled(base: Style, change: Style): Style {
  return {
    bold: change.bold ?? base.bold,
    italic: change.italic ?? base.italic,
    code: change.code ?? base.code,
  };
}

function opening(node: Inline): string {
  return 'value' in node ? node.value.slice(0, 2) : '';
}

function runs(nodes: readonly Inline[], place: Place, style?: Style): Run[] {
  const { state, inSignature } = place;
  const inner = style ? { state, inSignature, style: restyled(place.style, style) } : place;
  const all: Run[] = [];
  nodes.forEach((node, index) => {
    const next = nodes[index + 1];
    // A section number between a name and its arguments would read as a call.
    const isCalled =
      node.type === 'reference' && !node.manSection && next && /^(?:[(<]|::)/.test(opening(next));
    for (const run of isCalled ? runs(node.children, inner) : dispatch(handlers, node, inner)) all.push(run);
  });
  return all;
}

function words(value: string, place: Place, style?: Style): Run[] {
  return [
    {
      value: place.inSignature ? expandTabs(value) : foldSpace(value),
      style: style ? restyled(place.style, style) : place.style,
    },
  ];
}

function pageName(name: string, manSection: string, place: Place): Run[] {
  return [...words(name, place, { bold: true, code: true }), ...words(`(${manSection})`, place)];
}

function reference(node: Reference, place: Place): Run[] {
  if (node.manSection) return pageName(inlineText(node.children), node.manSection, place);
  const page = node.anchor === undefined ? undefined : place.state.pageOf.get(node.anchor);
  if (!page || page === place.state.page || place.inSignature) return runs(node.children, place);
  const label = inlineText(node.children).replace(/(?<!operator)\(\)$/, '');
  const target = pageName(page.name, page.manSection, place);
  const isItsName = ['::', '/'].some((joint) => `${joint}${page.name}`.endsWith(joint + label));
  if (isItsName) return target;
  // A constant leads to its enum, and saying so at each mention would clutter the author's sentence.
  if (!label.includes(' ')) return runs(node.children, place);
  return [...runs(node.children, place), ...words(' (see ', place), ...target, ...words(')', place)];
}

function withAddress(label: Run[], url: string, place: Place): Run[] {
  const address = safeUrl(url);
  const shown = label.map(({ value }) => value).join('');
  if (!address || [shown, `mailto:${shown}`].includes(url)) return label;
  return [...label, ...words(` <${address}>`, place, { code: true })];
}

function image(node: Image, place: Place): Run[] {
  const { document, report, origin } = place.state;
  if (Object.hasOwn(document.assets ?? {}, node.url)) {
    const message = `a man page cannot show the picture ${node.url}; its description stands in for it`;
    report({ ...origin, level: 'note', code: 'picture-not-shown', message });
  }
  return withAddress(words(`[${node.alt || node.url}]`, place), node.url, place);
}

/** A terminal cannot raise, lower or strike out text, so signs say what was meant. */
function marked(open: string, nodes: Inline[], close: string, place: Place): Run[] {
  return [...words(open, place), ...runs(nodes, place), ...words(close, place)];
}

function script(sign: string, nodes: Inline[], place: Place): Run[] {
  const simple = /^[\p{L}\p{N}]+$/u.test(inlineText(nodes));
  return simple ? marked(sign, nodes, '', place) : marked(`${sign}(`, nodes, ')', place);
}

const handlers: Handlers<Inline, Place, Run[]> = {
  text: (node, place) => words(node.value, place),
  inlineCode: (node, place) => words(node.value, place, { bold: !place.style.italic, code: true }),
  emphasis: (node, place) => runs(node.children, place, { italic: true }),
  strong: (node, place) => runs(node.children, place, { bold: true }),
  delete: (node, place) => marked('[deleted: ', node.children, ']', place),
  subscript: (node, place) => script('_', node.children, place),
  superscript: (node, place) => script('^', node.children, place),
  break: () => [{ value: '\n', style: {} }],
  link: (node, place) => withAddress(runs(node.children, place), node.url, place),
  image,
  reference,
  indexTerm: () => [],
  token: (node, place) =>
    words(node.value, place, node.kind === 'parameter' ? { bold: false, italic: true } : { code: true }),
};

function splitLines(all: Run[]): Run[][] {
  if (!all.some(({ value }) => value.includes('\n'))) return [all];
  const lines: Run[][] = [[]];
  for (const run of all) {
    run.value.split('\n').forEach((value, index) => {
      if (index > 0) lines.push([]);
      if (value !== '') lines.at(-1)?.push({ value, style: run.style });
    });
  }
  return lines;
}

/** Drops the spaces at the ends of a line, where they would break it, and doubled ones between runs. */
function trimmed(line: Run[]): Run[] {
  const kept: Run[] = [];
  for (const run of line) {
    const isDoubled = run.value.startsWith(' ') && (kept.at(-1)?.value ?? ' ').endsWith(' ');
    const value = isDoubled ? run.value.slice(1) : run.value;
    if (value !== '') kept.push({ value, style: run.style });
  }
  const last = kept.pop();
  if (last && last.value !== ' ') kept.push({ value: last.value.replace(/ $/, ''), style: last.style });
  return kept;
}

const ROMAN = '\\fR';

function fontOf({ bold, italic }: Style): string {
  if (bold) return italic ? '\\f(BI' : '\\fB';
  return italic ? '\\fI' : ROMAN;
}

/** Every line starts and ends in roman, so that an edit to one cannot restyle the next. */
function setLine(line: Run[]): string {
  let font = ROMAN;
  let result = '';
  for (const { value, style } of line) {
    if (fontOf(style) !== font) {
      font = fontOf(style);
      result += font;
    }
    result += escapeText(value, style.code ? 'literal' : 'prose');
  }
  return font === ROMAN ? result : result + ROMAN;
}

const NARROWEST = 4;

function fill(line: Run[], state: State): string {
  return textLine(breakLongWords(setLine(trimmed(line)), Math.max(state.width, NARROWEST)));
}

/** Running text as one source line, or several with `.br` between. It gives none if it has no words. */
export function filledLines(nodes: readonly Inline[], state: State, style: Style = {}): string[] {
  const lines: string[] = [];
  for (const own of splitLines(runs(nodes, { state, style }))) {
    const line = fill(own, state);
    if (line !== '') lines.push(...(lines.length > 0 ? ['.br', line] : [line]));
  }
  return lines;
}

/** Text for a place that takes exactly one line, such as a tag. */
export function singleLine(nodes: readonly Inline[], state: State, style: Style = {}): string {
  const line = runs(nodes, { state, style }).map((run) =>
    run.value === '\n' ? { ...run, value: ' ' } : run,
  );
  return fill(line, state) || '\\&';
}

/** A declaration as the system's own pages set it: bold, with its parameters in italics, unless it has its own fonts. */
export function signatureLines(nodes: readonly Inline[], state: State): string[] {
  const bold = !nodes.some(({ type }) => type === 'strong' || type === 'emphasis');
  return unfilledLines(runs(nodes, { state, style: { bold, code: true }, inSignature: true }));
}

function unfilledLines(all: Run[]): string[] {
  return splitLines(all).map((line) => textLine(setLine(line)));
}

/** Code that marks names or parameters, with those in bold and italics. Other highlighting is for colour only. */
export function markedCodeLines(nodes: readonly Inline[]): string[] | undefined {
  const all = nodes.map((node): Run => {
    const kind = node.type === 'token' ? node.kind : undefined;
    return {
      value: inlineText([node]),
      style: { bold: kind === 'name', italic: kind === 'parameter', code: true },
    };
  });
  return all.some(({ style }) => style.bold || style.italic) ? unfilledLines(all) : undefined;
}
