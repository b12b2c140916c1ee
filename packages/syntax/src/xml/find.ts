// Finds things in a stretch of markup, which need not be balanced.
import { decodeXml } from './entities.ts';
import { XmlTokens } from './scanner.ts';

export type Names = string | readonly string[];

export interface XmlElement {
  name: string;
  start: number;
  end: number;
  /** What lies between its tags. For `<a/>` both are `end`. */
  innerStart: number;
  innerEnd: number;
}

export function listOf(names: Names): readonly string[] {
  return typeof names === 'string' ? [names] : names;
}

/** Stops at each tag that has one of some words anywhere in it, until the visitor gives `true`. */
export function eachTagWith(xml: string, words: Names, visit: (tag: XmlTokens) => unknown): void {
  // Only a comment, CDATA or an instruction can hold a "<", so all else can be leapt over unread.
  const wanted = listOf(words);
  const sought = [...wanted, '!', '?'];
  const places = sought.map(() => -1);
  const tag = new XmlTokens(xml);
  for (let from = 0; ; ) {
    let nearest = xml.length;
    for (let index = 0; index < sought.length; index++) {
      if (index === wanted.length && nearest === xml.length) return;
      let place = places[index] as number;
      if (place < from) {
        const word = sought[index] as string;
        place = xml.indexOf(word, from);
        while (index >= wanted.length && place >= 0 && xml[place - 1] !== '<')
          place = xml.indexOf(word, place + 1);
        if (place < 0) place = xml.length;
        places[index] = place;
      }
      nearest = Math.min(nearest, place);
    }
    tag.end = Math.max(from, xml.lastIndexOf('<', nearest));
    const token = tag.next();
    if (tag.end <= nearest) tag.next();
    else if ((tag.opens || token === 'close') && visit(tag) === true) return;
    from = tag.end;
  }
}

function elementAt({ name, start, end }: XmlTokens): XmlElement {
  return { name, start, end, innerStart: end, innerEnd: end };
}

/** The whole elements of some names, in the order of their starts. Those inside another count only if `nested`. */
export function findElements(
  xml: string,
  names: Names,
  { nested = false, most = Number.POSITIVE_INFINITY } = {},
): XmlElement[] {
  const wanted = listOf(names);
  const found: XmlElement[] = [];
  const open: XmlElement[] = [];
  eachTagWith(xml, wanted, (tag) => {
    if (!wanted.includes(tag.name)) return false;
    if (tag.opens) {
      const element = elementAt(tag);
      if (nested || open.length === 0) found.push(element);
      if (tag.token === 'open') open.push(element);
    } else {
      const element = open.pop();
      if (element) [element.innerEnd, element.end] = [tag.start, tag.end];
    }
    return open.length === 0 && found.length >= most;
  });
  if (open.length === 0) return found;
  const unclosed = new Set(open);
  return found.filter((element) => !unclosed.has(element));
}

/** The elements at the top of some markup, or the children of an element in it. */
export function childElements(xml: string, parent?: XmlElement): XmlElement[] {
  const children: XmlElement[] = [];
  const tag = new XmlTokens(xml, parent?.innerStart);
  const end = parent?.innerEnd ?? xml.length;
  for (let depth = 0; tag.end < end; ) {
    const token = tag.next();
    if (tag.opens && depth === 0) children.push(elementAt(tag));
    if (token === 'open') depth++;
    else if (token === 'close' && depth > 0 && --depth === 0)
      Object.assign(children.at(-1) as XmlElement, { innerEnd: tag.start, end: tag.end });
  }
  return children;
}

/** The first tag that opens at or after an offset. With none, its token is `end`. */
export function firstTag(xml: string, offset = 0): XmlTokens {
  const tag = new XmlTokens(xml, offset);
  while (tag.next() !== 'end' && !tag.opens);
  return tag;
}

/** The first value of an attribute in any tag, as `XmlTokens.attribute` gives it. */
export function findAttribute(xml: string, name: string): string | undefined {
  let value: string | undefined;
  eachTagWith(xml, name, (tag) => {
    value = tag.attribute(name);
    return value !== undefined;
  });
  return value;
}

/** The decoded attributes of the first tag at or after an offset. */
export function attributesAt(xml: string, offset = 0): Map<string, string> {
  const attributes = new Map<string, string>();
  firstTag(xml, offset).eachAttribute((name, _, start, end) => {
    attributes.set(name, decodeXml(xml.slice(start, end)));
  });
  return attributes;
}

/** The text between the tags. */
export function textIn(xml: string): string {
  if (!xml.includes('<')) return decodeXml(xml);
  let text = '';
  for (const tokens = new XmlTokens(xml); tokens.next() !== 'end'; ) text += tokens.text;
  return text;
}
