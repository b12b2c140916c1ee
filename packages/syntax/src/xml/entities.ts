// XML's own references. An entity that a DOCTYPE declares is never expanded, and reads as itself.

export const XML_REFERENCE = /&#?[\w.:-]+;/g;

const ENTITIES = new Map(
  Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" }),
);

function referent(reference: string): string {
  const isNumber = /^&#(?:\d+|x[\da-fA-F]+);/.test(reference);
  const code = isNumber ? Number(reference.slice(2, -1).replace('x', '0x')) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(reference) ?? reference);
}

export function decodeXml(text: string): string {
  return text.includes('&') ? text.replace(XML_REFERENCE, referent) : text;
}

/** For the text of an element. */
export function encodeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
