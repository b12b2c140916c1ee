// The base's id, in a custom property: the one place that both Word and LibreOffice keep.
import { createHash } from 'node:crypto';
import { UserError } from '@george/model';
import { Archive } from './archive.ts';
import { inUsualDialect, isStrict } from './dialects.ts';
import { changePart, type NewPart, partOf } from './parts.ts';
import { append, attribute, counter, elements, swap, textIn } from './xml.ts';

const NAME = 'george-base';
const PROPERTIES: NewPart = {
  kind: 'custom-properties',
  name: 'docProps/custom.xml',
  type: 'custom-properties',
  root: '<Properties xmlns="http://schemas.openxmlformats.org/officeDocument/2006/custom-properties"/>',
};

function propertyIn(xml: string): string | undefined {
  return elements(xml, 'property').find((property) => attribute(property, 'name') === NAME);
}

export function readId(archive: Archive): string | undefined {
  const xml = archive.text(partOf(archive, '', PROPERTIES.kind) ?? '');
  return /^[0-9a-f]+$/.exec(textIn(propertyIn(xml ?? '') ?? '').trim())?.[0];
}

export function writeId(archive: Archive, id: string): void {
  if (readId(archive) === id) return;
  changePart(archive, '', PROPERTIES, (xml) => {
    const old = propertyIn(xml);
    const number = attribute(old ?? '', 'pid') ?? Math.max(2, counter('pid', xml)());
    const value = `<vt:lpwstr xmlns:vt="http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes">${id}</vt:lpwstr>`;
    const property = `<property fmtid="{D5CDD505-2E9C-101B-9397-08002B2CF9AE}" pid="${number}" name="${NAME}">${value}</property>`;
    return old ? swap(xml, old, property) : append(xml, property);
  });
}

export function handles(path: string): boolean {
  return /\.docx$/i.test(path);
}

/** Of the parts that the stamp leaves alone, so that a stamped file can be checked against it. */
function idOf(archive: Archive): string {
  const hash = createHash('sha256');
  const stamped = [PROPERTIES.name, '_rels/.rels', '[Content_Types].xml'];
  for (const name of archive.names())
    if (!stamped.includes(name)) hash.update(name).update(archive.packed(name));
  return hash.digest('hex').slice(0, 32);
}

export function stamp(content: Uint8Array): Uint8Array {
  const archive = new Archive(content);
  writeId(archive, idOf(archive));
  return archive.bytes();
}

export function baseIdOf(content: Uint8Array): string | undefined {
  try {
    const archive = new Archive(content);
    return readId(isStrict(archive) ? new Archive(inUsualDialect(content)) : archive);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function isPristine(content: Uint8Array): boolean {
  const id = baseIdOf(content);
  return id !== undefined && id === idOf(new Archive(content));
}
