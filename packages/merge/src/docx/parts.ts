// How the parts of a package refer to each other.
import { posix } from 'node:path';
import { shortHash } from '@george/model';
import { replaceElements } from '@george/syntax';
import type { Archive } from './archive.ts';
import { append, attribute, elements } from './xml.ts';

export interface Relationship {
  id: string;
  /** The last word of its type: `styles`, `hyperlink`. */
  kind: string;
  /** Its whole type, where that is not one of the standard's. */
  type?: string;
  /** A part's name, or an address. */
  target: string;
  external: boolean;
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const STANDARD_TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPES = '[Content_Types].xml';

function listOf(part: string): string {
  return posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
}

/** The package's own relationships are those of the part `''`. */
export function relationshipsOf(archive: Archive, part: string): Relationship[] {
  return elements(archive.text(listOf(part)) ?? '', 'Relationship').map((xml) => {
    const external = attribute(xml, 'TargetMode') === 'External';
    const target = attribute(xml, 'Target') ?? '';
    const type = attribute(xml, 'Type') ?? '';
    return {
      id: attribute(xml, 'Id') ?? '',
      kind: posix.basename(type),
      type,
      target: external ? target : posix.resolve('/', posix.dirname(part), target).slice(1),
      external,
    };
  });
}

/** Reads the relationships of each part once, and gives them by id. */
export function relationshipsByPart(archive: Archive): (part: string) => Map<string, Relationship> {
  const known = new Map<string, Map<string, Relationship>>();
  return (part) => {
    const byId = known.get(part) ?? new Map(relationshipsOf(archive, part).map((one) => [one.id, one]));
    known.set(part, byId);
    return byId;
  };
}

export function partOf(archive: Archive, owner: string, kind: string): string | undefined {
  return relationshipsOf(archive, owner).find((relationship) => relationship.kind === kind)?.target;
}

export function addRelationships(archive: Archive, owner: string, added: readonly Relationship[]): void {
  if (added.length === 0) return;
  const empty = `${DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>`;
  const xml = added.map(({ id, kind, type = `${STANDARD_TYPES}/${kind}`, target, external }) => {
    const place = external
      ? `${target}" TargetMode="External`
      : posix.relative(`/${posix.dirname(owner)}`, `/${target}`);
    return `<Relationship Id="${id}" Type="${type}" Target="${place}"/>`;
  });
  archive.set(listOf(owner), append(archive.text(listOf(owner)) ?? empty, xml.join('')));
}

export function contentTypeOf(archive: Archive, part: string): string {
  const types = archive.text(TYPES) ?? '';
  const declared =
    elements(types, 'Override').find((xml) => attribute(xml, 'PartName') === `/${part}`) ??
    elements(types, 'Default').find((xml) =>
      part.toLowerCase().endsWith(`.${attribute(xml, 'Extension')?.toLowerCase()}`),
    );
  return attribute(declared ?? '', 'ContentType') ?? 'application/octet-stream';
}

export function declareType(archive: Archive, part: string, type: string): void {
  if (contentTypeOf(archive, part) === type) return;
  archive.set(
    TYPES,
    append(archive.text(TYPES) ?? '<Types/>', `<Override PartName="/${part}" ContentType="${type}"/>`),
  );
}

/** The same for two parts, of any files, that hold and lead to the same. */
export function digestOf(archive: Archive, part: string, above: readonly string[] = []): string {
  if (above.includes(part)) return '';
  const links = relationshipsOf(archive, part).map(
    ({ id, target, external }) => id + (external ? target : digestOf(archive, target, [...above, part])),
  );
  return shortHash(`${archive.checksum(part)} ${archive.size(part)} ${links}`);
}

/** Copies a part with all that it leads to, and gives its new name. */
export function copyPart(
  from: Archive,
  part: string,
  archive: Archive,
  copies = new Map<string, string>(),
): string {
  const known = copies.get(part);
  if (known || !from.has(part)) return known ?? part;
  const type = contentTypeOf(from, part);
  const folder = type.startsWith('image/') ? 'word/media' : posix.dirname(part);
  const name = `${folder}/george${digestOf(from, part)}${posix.extname(part)}`;
  copies.set(part, name);
  if (archive.has(name)) return name;
  archive.copy(from, part, name);
  declareType(archive, name, type);
  const links = relationshipsOf(from, part).map((link) =>
    link.external ? link : { ...link, target: copyPart(from, link.target, archive, copies) },
  );
  addRelationships(archive, name, links);
  return name;
}

function isLedTo(archive: Archive, part: string): boolean {
  const owners = archive.names().filter((name) => archive.has(listOf(name)));
  return ['', ...owners].some((owner) =>
    relationshipsOf(archive, owner).some(({ target }) => target === part),
  );
}

/** Removes a relationship, and each part that nothing leads to any longer. */
export function removeRelationship(archive: Archive, owner: string, id: string): void {
  const omit = (part: string, element: string, key: string, value: string): void => {
    const kept = (xml: string): string => (attribute(xml, key) === value ? '' : xml);
    archive.set(part, replaceElements(archive.text(part) ?? '', element, kept));
  };
  const link = relationshipsOf(archive, owner).find((one) => one.id === id);
  if (!link) return;
  omit(listOf(owner), 'Relationship', 'Id', id);
  const { target, external } = link;
  if (external || isLedTo(archive, target)) return;
  for (const next of relationshipsOf(archive, target)) removeRelationship(archive, target, next.id);
  archive.remove(target);
  archive.remove(listOf(target));
  omit(TYPES, 'Override', 'PartName', `/${target}`);
  omit(TYPES, 'Override', 'PartName', `/${listOf(target)}`);
}

export interface NewPart {
  kind: string;
  name: string;
  /** The end of its content type. */
  type: string;
  root: string;
}

/** Changes the part of a kind, making it first if the package has none. */
export function changePart(
  archive: Archive,
  owner: string,
  part: NewPart,
  change: (xml: string) => string,
): void {
  const existing = partOf(archive, owner, part.kind);
  const name = existing ?? part.name;
  if (!existing)
    addRelationships(archive, owner, [
      { id: `george-${part.kind}`, kind: part.kind, target: name, external: false },
    ]);
  if (!archive.has(name))
    declareType(archive, name, `application/vnd.openxmlformats-officedocument.${part.type}+xml`);
  archive.set(name, change(archive.text(name) ?? DECLARATION + part.root));
}
