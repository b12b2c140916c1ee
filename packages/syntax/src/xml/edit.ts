// Changes markup in place, and leaves every other character alone.
import { decodeXml, encodeXml } from './entities.ts';
import { eachTagWith, findElements, firstTag, listOf, type Names, type XmlElement } from './find.ts';
import { XmlTokens } from './scanner.ts';

export interface XmlEdit {
  start: number;
  end: number;
  text: string;
}

/** The edits must be in order, and must not overlap. */
export function applyEdits(xml: string, edits: readonly XmlEdit[]): string {
  let [done, at] = ['', 0];
  for (const { start, end, text } of edits) {
    done += xml.slice(at, start) + text;
    at = end;
  }
  return done + xml.slice(at);
}

/** Replaces the outermost elements of some names. */
export function replaceElements(
  xml: string,
  names: Names,
  replace: (markup: string, element: XmlElement) => string,
): string {
  const edits = findElements(xml, names).flatMap((element) => {
    const { start, end } = element;
    const markup = xml.slice(start, end);
    const text = replace(markup, element);
    return text === markup ? [] : { start, end, text };
  });
  return applyEdits(xml, edits);
}

export function renameElements(xml: string, names: ReadonlyMap<string, string>): string {
  const edits: XmlEdit[] = [];
  eachTagWith(xml, [...names.keys()], ({ name, token, start: tagStart }) => {
    const text = names.get(name);
    const start = tagStart + (token === 'close' ? 2 : 1);
    if (text) edits.push({ start, end: start + name.length, text });
  });
  return applyEdits(xml, edits);
}

/** A new value, `null` to remove the attribute, a new name, or nothing to leave it. Values are encoded. */
export type AttributeChange = string | null | { name: string } | undefined;
export type AttributeRewriter = (value: string, name: string, tag: XmlTokens) => AttributeChange;

/** Rewrites attributes in all tags: those of some names, or those of a prefix if a name ends in a colon. */
export function rewriteAttributes(xml: string, names: Names, rewrite: AttributeRewriter): string {
  const wanted = listOf(names);
  const edits: XmlEdit[] = [];
  eachTagWith(xml, wanted, (tag) =>
    tag.eachAttribute((name, start, valueStart, valueEnd) => {
      if (!wanted.some((one) => (one.endsWith(':') ? name.startsWith(one) : name === one))) return;
      const value = xml.slice(valueStart, valueEnd).replaceAll('"', '&quot;');
      const change = rewrite(value, name, tag);
      if (change === undefined || change === value) return;
      if (change === null) edits.push({ start: start - 1, end: valueEnd + 1, text: '' });
      else if (typeof change === 'string')
        edits.push({ start: valueStart - 1, end: valueEnd + 1, text: `"${change}"` });
      else edits.push({ start, end: start + name.length, text: change.name });
    }),
  );
  return applyEdits(xml, edits);
}

/** Sets an attribute of the first tag to an encoded value, or removes it. */
export function setAttribute(xml: string, name: string, value: string | null): string {
  const tag = firstTag(xml);
  if (!tag.opens) return xml;
  if (tag.attribute(name) !== undefined)
    return rewriteAttributes(xml.slice(0, tag.end), name, () => value) + xml.slice(tag.end);
  const at = tag.end - (tag.token === 'empty' ? 2 : 1);
  return value === null ? xml : `${xml.slice(0, at).trimEnd()} ${name}="${value}"${xml.slice(at)}`;
}

/** Adds children at the start of the outermost element, which may be empty. */
export function prependChildren(xml: string, children: string): string {
  const { token, name, end } = firstTag(xml);
  if (token === 'empty') return `${xml.slice(0, end - 2)}>${children}</${name}>${xml.slice(end)}`;
  return xml.slice(0, end) + children + xml.slice(end);
}

/** Adds children at the end of the outermost element, which may be empty. */
export function appendChildren(xml: string, children: string): string {
  const { token, name } = firstTag(xml);
  if (token !== 'open') return prependChildren(xml, children);
  const at = findElements(xml, name, { most: 1 })[0]?.innerEnd ?? xml.length;
  return xml.slice(0, at) + children + xml.slice(at);
}

/**
 * The same for all spellings of some markup: attributes are sorted and in double quotes, `<a></a>` is `<a/>`,
 * and comments and the space between elements are gone.
 */
export function normaliseXml(xml: string): string {
  let [done, text, last] = ['', '', ''];
  const tag = new XmlTokens(xml);
  for (let token = tag.next(); token !== 'end'; token = tag.next()) {
    text += tag.text;
    if (!tag.opens && token !== 'close') continue;
    const isLeaf = token === 'close' && last === 'open';
    const content = isLeaf || text.trim() ? encodeXml(text) : '';
    if (isLeaf && !content) done += '/>';
    else
      done += `${last === 'open' ? '>' : ''}${content}${token === 'close' ? `</${tag.name}>` : opening(tag)}`;
    [text, last] = ['', token];
  }
  return done + (last === 'open' ? '>' : '') + (text.trim() && encodeXml(text));
}

/** An `open` tag is left unfinished, since it may prove empty. */
function opening(tag: XmlTokens): string {
  const attributes: string[] = [];
  tag.eachAttribute((name, _, start, end) => {
    attributes.push(
      ` ${name}="${encodeXml(decodeXml(tag.source.slice(start, end))).replaceAll('"', '&quot;')}"`,
    );
  });
  return `<${tag.name}${attributes.sort().join('')}${tag.token === 'empty' ? '/>' : ''}`;
}
