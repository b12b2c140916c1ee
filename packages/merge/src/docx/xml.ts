// Small operations on XML as text, which leave every other byte alone.

export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

export function decode(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#?\w+);/g, (whole, name: string) => {
    const code = name.startsWith('#') ? Number(name.replace('#', '0')) : Number.NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? whole);
  });
}

/** The text between the tags. */
export function textIn(xml: string): string {
  return decode(xml.replace(/<[^>]*>/g, ''));
}

export function encode(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function patternsBy(source: (name: string) => string, flags = ''): (name: string) => RegExp {
  const patterns = new Map<string, RegExp>();
  return (name) => {
    if (!patterns.has(name)) patterns.set(name, new RegExp(source(name), flags));
    return patterns.get(name) as RegExp;
  };
}

const attributePattern = patternsBy((name) => `\\s${name}\\s*=\\s*(["'])(.*?)\\1`);
const elementPattern = patternsBy((name) => `<${name}(?=[\\s/>])[^>]*?(?:/>|>[^]*?</${name}>)`, 'g');

/** The first value of an attribute, still encoded. */
export function attribute(xml: string, name: string): string | undefined {
  return attributePattern(name).exec(xml)?.[2];
}

/** The elements of a name that does not nest. */
export function elements(xml: string, name: string): string[] {
  return xml.match(elementPattern(name)) ?? [];
}

/** The `w:val` of the first element of a name. */
export function setting(xml: string, name: string): string | undefined {
  return attribute(elements(xml, name)[0] ?? '', 'w:val');
}

export function without(xml: string, name: string): string {
  return elements(xml, name).reduce((rest, element) => swap(rest, element, ''), xml);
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

/** Adds children at the end of the outermost element, which may be empty. */
export function append(xml: string, children: string): string {
  const last = xml.lastIndexOf('<');
  if (xml[last + 1] === '/') return xml.slice(0, last) + children + xml.slice(last);
  const name = /[^\s/>]+/.exec(xml.slice(last + 1))?.[0];
  return `${xml.slice(0, xml.lastIndexOf('/>'))}>${children}</${name}>`;
}

/** Gives numbers above every value of an attribute in some parts. */
export function counter(name: string, ...parts: string[]): () => number {
  const highest = (xml: string): number => {
    let most = 0;
    for (const [, id] of xml.matchAll(new RegExp(`${name}="(\\d+)"`, 'g'))) most = Math.max(most, Number(id));
    return most;
  };
  let last: number | undefined;
  return () => {
    last ??= Math.max(...parts.map(highest));
    return ++last;
  };
}
