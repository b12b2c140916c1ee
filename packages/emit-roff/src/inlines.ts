import {
  assetOf,
  dispatch,
  type Handlers,
  type Image,
  type Inline,
  inlineText,
  type Link,
  plainText,
  type Reference,
  safeUrl,
} from '@george/model';
import { breakLongWords, textLine } from './escape.ts';
import type { Page } from './pages.ts';
import { BOLD, CODE, ITALIC, type Mode, PLAIN, Setter, type Style } from './setter.ts';
import type { State } from './state.ts';

interface Place {
  state: State;
  setter: Setter;
  style: Style;
}

function restyled({ state, setter, style }: Place, added: Style): Place {
  return { state, setter, style: style | added };
}

/** A section number between a name and its arguments would read as a call. */
function isCalled({ manSection }: Reference, next: Inline | undefined): boolean {
  return !manSection && next !== undefined && 'value' in next && /^(?:[(<]|::)/.test(next.value);
}

function addAll(nodes: readonly Inline[], place: Place): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Inline;
    if (node.type === 'reference' && isCalled(node, nodes[index + 1])) addAll(node.children, place);
    else dispatch(handlers, node, place);
  }
}

function addPageName(name: string, manSection: string, { setter, style }: Place): void {
  setter.add(name, style | BOLD | CODE);
  setter.add(`(${manSection})`, style);
}

/** Whether a label is a page's name, or its last parts. */
function isNameOf({ name }: Page, label: string): boolean {
  return name === label || `::${name}`.endsWith(`::${label}`) || `/${name}`.endsWith(`/${label}`);
}

function addReference({ anchor, manSection, children }: Reference, place: Place): void {
  const { state, setter, style } = place;
  const page = anchor === undefined || setter.mode === 'unfilled' ? undefined : state.pageOf.get(anchor);
  if (manSection) addPageName(inlineText(children), manSection, place);
  else if (!page || page === state.page) addAll(children, place);
  else {
    const label = inlineText(children).replace(/(?<!operator)\(\)$/, '');
    if (isNameOf(page, label)) {
      addPageName(page.name, page.manSection, place);
      return;
    }
    addAll(children, place);
    // A constant leads to its enum, and saying so at each mention would clutter the author's sentence.
    if (!label.includes(' ')) return;
    setter.add(' (see ', style);
    addPageName(page.name, page.manSection, place);
    setter.add(')', style);
  }
}

function addAddress(url: string, { setter, style }: Place): void {
  const address = safeUrl(url);
  if (address) setter.add(` <${address}>`, style | CODE);
}

function addLink({ url, children }: Link, place: Place): void {
  addAll(children, place);
  const shown = inlineText(children);
  if (url !== shown && url !== `mailto:${shown}`) addAddress(url, place);
}

function addImage({ url, alt }: Image, place: Place): void {
  const { document, report, origin } = place.state;
  if (assetOf(document, url)) {
    const message = `a man page cannot show the picture ${url}; its description stands in for it`;
    report({ ...origin, level: 'note', code: 'picture-not-shown', message });
  }
  place.setter.add(`[${alt || url}]`, place.style);
  addAddress(url, place);
}

/** A terminal cannot raise, lower or strike out text, so signs say what was meant. */
function addMarked(open: string, nodes: Inline[], close: string, place: Place): void {
  place.setter.add(open, place.style);
  addAll(nodes, place);
  place.setter.add(close, place.style);
}

function addScript(sign: string, nodes: Inline[], place: Place): void {
  if (/^[\p{L}\p{N}]+$/u.test(inlineText(nodes))) addMarked(sign, nodes, '', place);
  else addMarked(`${sign}(`, nodes, ')', place);
}

const handlers: Handlers<Inline, Place, void> = {
  text: ({ value }, { setter, style }) => setter.add(value, style),
  inlineCode: ({ value }, { setter, style }) => setter.add(value, (style & ITALIC || BOLD) | CODE),
  emphasis: (node, place) => addAll(node.children, restyled(place, ITALIC)),
  strong: (node, place) => addAll(node.children, restyled(place, BOLD)),
  delete: (node, place) => addMarked('[deleted: ', node.children, ']', place),
  subscript: (node, place) => addScript('_', node.children, place),
  superscript: (node, place) => addScript('^', node.children, place),
  break: (_, { setter }) => setter.breakLine(),
  link: addLink,
  image: addImage,
  reference: addReference,
  indexTerm: () => {},
  token: ({ value, kind }, { setter, style }) =>
    setter.add(value, kind === 'parameter' ? (style & CODE) | ITALIC : style | CODE),
};

function set(nodes: readonly Inline[], state: State, mode: Mode, style: Style): string[] {
  const setter = new Setter(mode);
  addAll(nodes, { state, setter, style });
  return setter.finish();
}

const NARROWEST = 4;

function fitted(line: string, { width }: State): string {
  return textLine(breakLongWords(line, Math.max(width, NARROWEST)));
}

/** Running text as one source line, or several with `.br` between. It gives none if it has no words. */
export function filledLines(nodes: readonly Inline[], state: State, style = PLAIN): string[] {
  const lines: string[] = [];
  for (const line of set(nodes, state, 'filled', style)) {
    if (line === '') continue;
    if (lines.length > 0) lines.push('.br');
    lines.push(fitted(line, state));
  }
  return lines;
}

/** Text for a place that takes exactly one line, such as a tag. */
export function singleLine(nodes: readonly Inline[], state: State, style = PLAIN): string {
  return fitted(set(nodes, state, 'tag', style)[0] || '\\&', state);
}

function isFontChange({ type }: Inline): boolean {
  return type === 'strong' || type === 'emphasis';
}

/** A declaration as the system's own pages set it: bold, with its parameters in italics, unless it has its own fonts. */
export function signatureLines(nodes: readonly Inline[], state: State): string[] {
  return set(nodes, state, 'unfilled', nodes.some(isFontChange) ? CODE : BOLD | CODE).map(textLine);
}

function markOf(node: Inline): Style {
  if (node.type !== 'token') return PLAIN;
  return node.kind === 'name' ? BOLD : node.kind === 'parameter' ? ITALIC : PLAIN;
}

/** Code that marks names or parameters, with those in bold and italics. Other highlighting is for colour only. */
export function markedCodeLines(nodes: readonly Inline[]): string[] | undefined {
  if (!nodes.some(markOf)) return undefined;
  const setter = new Setter('unfilled');
  for (const node of nodes) setter.add(plainText(node), markOf(node) | CODE);
  return setter.finish().map(textLine);
}
