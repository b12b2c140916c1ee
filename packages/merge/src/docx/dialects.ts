// Brings Strict Open XML, and XML with unusual prefixes, to the form that Word writes by default.
import { applyEdits, firstTag, rewriteAttributes, type XmlEdit, XmlTokens } from '@george/syntax';
import { Archive } from './archive.ts';
import { MAIN_NAMESPACE } from './xml.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const STRICT = /(["'])http:\/\/purl\.oclc\.org\/ooxml\/(\w+)\/([\w/]+)\1/g;
const PREFIXES = new Map([
  [MAIN_NAMESPACE, 'w'],
  [`${SCHEMAS}/officeDocument/2006/relationships`, 'r'],
  [`${SCHEMAS}/officeDocument/2006/math`, 'm'],
  [`${SCHEMAS}/markup-compatibility/2006`, 'mc'],
  [`${SCHEMAS}/drawingml/2006/wordprocessingDrawing`, 'wp'],
]);

function transitional(xml: string): string {
  return rewriteAttributes(xml, 'w:conformance', () => null).replace(
    STRICT,
    (_, quote, family, name: string) => {
      const usual = name.replace(/(custom|extended)Properties$/, '$1-properties');
      return `${quote}${SCHEMAS}/${family}/2006/${usual}${quote}`;
    },
  );
}

function usualPrefixes(xml: string): string {
  const renamed = new Map<string, string>();
  const declared = rewriteAttributes(xml, ['xmlns', 'xmlns:'], (address, name) => {
    const [usual, prefix] = [PREFIXES.get(address), name.slice('xmlns:'.length)];
    if (!usual || usual === prefix) return undefined;
    renamed.set(prefix, usual);
    return { name: `xmlns:${usual}` };
  });
  if (renamed.size === 0) return xml;
  const edits: XmlEdit[] = [];
  const rename = (name: string, start: number): void => {
    const length = name.indexOf(':') + 1;
    const usual = renamed.get(name.slice(0, Math.max(0, length - 1)));
    if (usual) edits.push({ start, end: start + length, text: `${usual}:` });
  };
  for (const tag = new XmlTokens(declared); tag.next() !== 'end'; ) {
    if (tag.opens || tag.token === 'close') rename(tag.name, tag.start + (tag.opens ? 1 : 2));
    tag.eachAttribute((name, start) => name.includes(':') && rename(name, start));
  }
  return applyEdits(declared, edits);
}

export function isUsual(xml: string): boolean {
  return firstTag(xml).attribute('xmlns:w') === MAIN_NAMESPACE && xml.includes('<w:body');
}

export function isStrict(archive: Archive): boolean {
  return archive.text('_rels/.rels')?.includes('purl.oclc.org') ?? false;
}

export function inUsualDialect(content: Uint8Array): Uint8Array {
  const archive = new Archive(content);
  for (const name of archive.names().filter((part) => /^(?!customXml).*\.(?:xml|rels)$/.test(part)))
    archive.set(name, usualPrefixes(transitional(archive.text(name) ?? '')));
  return archive.bytes();
}
