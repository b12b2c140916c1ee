// Brings Strict Open XML, and XML with unusual prefixes, to the form that Word writes by default.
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
  return xml.replace(/ w:conformance="strict"/, '').replace(STRICT, (_, quote, family, name: string) => {
    const usual = name.replace(/(custom|extended)Properties$/, '$1-properties');
    return `${quote}${SCHEMAS}/${family}/2006/${usual}${quote}`;
  });
}

function usualPrefixes(xml: string): string {
  const renamed = new Map<string, string>();
  const declared = xml.replace(
    /xmlns(?::([\w.-]+))?\s*=\s*(["'])(.*?)\2/g,
    (whole, prefix = '', _, address) => {
      const usual = PREFIXES.get(address);
      if (usual && usual !== prefix) renamed.set(prefix, usual);
      return usual ? `xmlns:${usual}="${address}"` : whole;
    },
  );
  if (renamed.size === 0) return declared;
  return declared.replace(
    /<(\/?)(?:([\w.-]+):)?([\w.-]+)((?:[^>"']|"[^"]*"|'[^']*')*)>/g,
    (_, slash, prefix = '', name, rest: string) => {
      const own = renamed.get(prefix) ?? prefix;
      const attributes = rest.replace(/"[^"]*"|'[^']*'|([\w.-]+):/g, (whole, old) =>
        renamed.has(old) ? `${renamed.get(old)}:` : whole,
      );
      return `<${slash}${own && `${own}:`}${name}${attributes}>`;
    },
  );
}

export function isUsual(xml: string): boolean {
  return xml.includes(`xmlns:w="${MAIN_NAMESPACE}"`) && xml.includes('<w:body');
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
