// Word's XML as text: short forms of what the scanner finds and edits.
import {
  eachTagWith,
  findAttribute,
  findElements,
  firstTag,
  type Names,
  replaceElements,
} from '@george/syntax';

export {
  appendChildren as append,
  decodeXml as decode,
  encodeXml as encode,
  findAttribute as attribute,
  textIn,
} from '@george/syntax';

export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';

/** The outermost elements of some names. */
export function elements(xml: string, names: Names): string[] {
  return findElements(xml, names).map(({ start, end }) => xml.slice(start, end));
}

/** The first element of some names, or nothing. */
export function element(xml: string, names: Names): string {
  const [found] = findElements(xml, names, { most: 1 });
  return found ? xml.slice(found.start, found.end) : '';
}

/** The name of the element that some markup starts with. */
export function tagOf(xml: string | undefined): string {
  return xml ? firstTag(xml).name : '';
}

/** The `w:val` of the first element of a name. */
export function setting(xml: string, name: string): string | undefined {
  return findAttribute(element(xml, name), 'w:val');
}

/** Whether a switch such as `<w:b/>` is there, and on. */
export function isOn(xml: string | undefined): boolean {
  return Boolean(xml) && !['0', 'false', 'off'].includes(findAttribute(xml ?? '', 'w:val') ?? '');
}

export function without(xml: string, names: Names): string {
  return replaceElements(xml, names, () => '');
}

/** Replaces text once, giving `$` no meaning. */
export function swap(xml: string, old: string, text: string): string {
  return xml.replace(old, () => text);
}

/** Makes many replacements in one pass. Their texts must be given in the order that they have in `xml`. */
export function swapInOrder(xml: string, pairs: readonly [old: string, text: string][]): string {
  let [done, at] = ['', 0];
  for (const [old, text] of pairs) {
    const start = xml.indexOf(old, at);
    if (start < 0) continue;
    done += xml.slice(at, start) + text;
    at = start + old.length;
  }
  return done + xml.slice(at);
}

/** Gives numbers above every value of an attribute in some parts. `<wp:docPr id` is that of one element. */
export function counter(name: Names, ...parts: string[]): () => number {
  const wanted = [name].flat().map((one) => (one.startsWith('<') ? one.slice(1).split(' ') : [one]));
  const highest = (xml: string): number => {
    let most = 0;
    for (const [word = '', key = word] of wanted)
      eachTagWith(xml, word, (tag) => {
        const value = Number(tag.attribute(key));
        if (value > most) most = value;
      });
    return most;
  };
  let last: number | undefined;
  return () => {
    last ??= Math.max(0, ...parts.map(highest));
    return ++last;
  };
}
