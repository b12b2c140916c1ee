// A DOCX file as parts, relationships and trees of elements.
import { posix } from 'node:path';
import { type InputFile, UserError } from '@george/model';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { strFromU8, unzipSync } from 'fflate';
import { element, escapeXml, MAIN_NAMESPACE, RELATIONSHIP_TYPES } from '../docx/xml.ts';

/** Text is an element with no name. */
export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  text?: string;
}

export interface Relationship {
  id: string;
  /** The last word of its type: `header`. */
  kind: string;
  /** The path of a part, unless it leads out of the package. */
  part: string | undefined;
  element: Element;
}

const LARGEST_PART = 1 << 28;
const COMPOUND_FILE = 'd0cf11e0';

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  attributeNamePrefix: '',
  trimValues: false,
  parseTagValue: false,
  htmlEntities: true,
});

function elementOf({ ':@': attributes = {}, ...rest }: Record<string, unknown>): Element {
  const [name, content] = Object.entries(rest)[0] ?? ['', ''];
  if (!Array.isArray(content)) return { name: '', attributes: {}, children: [], text: String(content) };
  return { name, attributes: attributes as Element['attributes'], children: content.map(elementOf) };
}

export function parse(xml: string): Element {
  return (parser.parse(xml) as Record<string, unknown>[]).map(elementOf).find(({ name }) => name) as Element;
}

export function serialise({ name, attributes, children, text = '' }: Element): string {
  return name ? element(name, attributes, children.map(serialise).join('')) : escapeXml(text);
}

/** The element at the end of a path of names. */
export function child(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((found, step) => found?.children.find(({ name }) => name === step), parent);
}

export function settingOf(parent: Element | undefined, ...path: string[]): string | undefined {
  return child(parent, ...path)?.attributes['w:val'];
}

/** The elements of some names, at any depth, in order. */
export function descendants(parent: Element | undefined, ...names: string[]): Element[] {
  return (parent?.children ?? []).flatMap((node) => [
    ...(names.includes(node.name) ? [node] : []),
    ...descendants(node, ...names),
  ]);
}

export function relationshipsPath(part: string): string {
  return posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
}

/** Gives the two namespaces whose names are looked up their usual prefixes. */
function withUsualPrefixes(xml: string): string {
  const usual = {
    w: MAIN_NAMESPACE['xmlns:w'],
    r: RELATIONSHIP_TYPES,
  };
  return Object.entries(usual).reduce((text, [prefix, uri]) => {
    const own = new RegExp(`xmlns:(\\w+)="${uri}"`).exec(text)?.[1] ?? prefix;
    if (own === prefix) return text;
    const use = new RegExp(`(?<=[</\\s])${own}(?=:)|(?<=xmlns:)${own}(?==)`, 'g');
    return text.replace(/<[^>]*>/g, (tag) => tag.replace(use, prefix));
  }, xml);
}

export class Package {
  private readonly file: string;
  private readonly parts: Map<string, Uint8Array>;

  constructor({ file, bytes }: InputFile) {
    this.file = file;
    if (Buffer.from(bytes.subarray(0, 4)).toString('hex') === COMPOUND_FILE)
      throw this.refusal('it is encrypted, or in the old .doc format; save it as .docx with no password');
    try {
      const parts = unzipSync(bytes, { filter: ({ originalSize }) => originalSize < LARGEST_PART });
      this.parts = new Map(Object.entries(parts));
    } catch {
      throw this.refusal('it is not a DOCX file, or is cut short');
    }
  }

  refusal(cause: string): UserError {
    return new UserError('bad-reference-docx', `cannot use this file as a template: ${cause}`, {
      file: this.file,
    });
  }

  bytes(part: string | undefined): Uint8Array | undefined {
    return this.parts.get(part ?? '');
  }

  /** A new tree each time, which the caller may change. */
  tree(part: string | undefined): Element | undefined {
    const bytes = this.bytes(part);
    if (!bytes) return undefined;
    const xml = withUsualPrefixes(strFromU8(bytes));
    try {
      if (XMLValidator.validate(xml) === true) return parse(xml);
    } catch {
      // It nests too deep or declares too many entities, and is refused below.
    }
    throw this.refusal(`its part ${part} is damaged`);
  }

  /** Those of a part, or of the package for the empty path. One that leads to a missing part is left out. */
  relationships(owner: string): Relationship[] {
    return descendants(this.tree(relationshipsPath(owner)), 'Relationship').flatMap((element) => {
      const { Id: id = '', Type: type = '', Target: target = '', TargetMode: mode } = element.attributes;
      const part =
        mode === 'External' ? undefined : posix.resolve('/', posix.dirname(owner), target).slice(1);
      return part === undefined || this.parts.has(part)
        ? [{ id, kind: posix.basename(type), part, element }]
        : [];
    });
  }

  contentType(part: string): string {
    const types = this.tree('[Content_Types].xml')?.children.map(({ attributes }) => attributes) ?? [];
    const extension = posix.extname(part).slice(1).toLowerCase();
    const found =
      types.find(({ PartName }) => PartName === `/${part}`) ??
      types.find(({ Extension }) => Extension?.toLowerCase() === extension);
    return found?.ContentType ?? 'application/octet-stream';
  }
}
