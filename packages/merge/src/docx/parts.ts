// How the parts of a package refer to each other.
import { posix } from 'node:path';
import type { Archive } from './archive.ts';
import { append, attribute, elements } from './xml.ts';

export interface Relationship {
  id: string;
  /** The last word of its type: `styles`, `hyperlink`. */
  kind: string;
  /** A part's name, or an address. */
  target: string;
  external: boolean;
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const TYPES = '[Content_Types].xml';

function listOf(part: string): string {
  return posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
}

/** The package's own relationships are those of the part `''`. */
export function relationshipsOf(archive: Archive, part: string): Relationship[] {
  return elements(archive.text(listOf(part)) ?? '', 'Relationship').map((xml) => {
    const external = attribute(xml, 'TargetMode') === 'External';
    const target = attribute(xml, 'Target') ?? '';
    return {
      id: attribute(xml, 'Id') ?? '',
      kind: posix.basename(attribute(xml, 'Type') ?? ''),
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
  const xml = added.map(({ id, kind, target, external }) => {
    const place = external
      ? `${target}" TargetMode="External`
      : posix.relative(`/${posix.dirname(owner)}`, `/${target}`);
    return `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${kind}" Target="${place}"/>`;
  });
  archive.set(listOf(owner), append(archive.text(listOf(owner)) ?? empty, xml.join('')));
}

export function contentTypeOf(archive: Archive, part: string): string {
  const types = archive.text(TYPES) ?? '';
  const declared =
    elements(types, 'Override').find((xml) => attribute(xml, 'PartName') === `/${part}`) ??
    elements(types, 'Default').find((xml) => part.endsWith(`.${attribute(xml, 'Extension')}`));
  return attribute(declared ?? '', 'ContentType') ?? 'application/octet-stream';
}

export function declareType(archive: Archive, part: string, type: string): void {
  if (contentTypeOf(archive, part) === type) return;
  archive.set(
    TYPES,
    append(archive.text(TYPES) ?? '<Types/>', `<Override PartName="/${part}" ContentType="${type}"/>`),
  );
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
