// XML text to elements with lines. No entity of a DOCTYPE is ever expanded.
import { type Report, UserError } from '@george/model';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { lineFinder } from '../lines.ts';

export interface Element {
  name: string;
  /** Where it starts in the text. */
  offset: number;
  attributes: Map<string, string>;
  children: Content[];
}

/** Text as it was written, with its references. */
export type Content = Element | string;

export interface Source {
  warn(element: Element, code: string, message: string): void;
  fault(offset: number, message: string): UserError;
}

type Parsed = Record<string | symbol, unknown>;

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const DEEPEST = 500;
const PLACE = XMLParser.getMetaDataSymbol() as unknown as symbol;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  captureMetaData: true,
  cdataPropName: '#cdata',
  ignorePiTags: true,
  ignoreDeclaration: true,
  maxNestedTags: DEEPEST,
});

export function sourceOf(text: string, { file, report }: { file: string; report: Report }): Source {
  const indexAt = lineFinder(text);
  const lineAt = (offset: number): number => indexAt(offset) + 1;
  return {
    warn: ({ offset }, code, message) =>
      report({ file, line: lineAt(offset), level: 'warning', code, message }),
    fault: (offset, message) => new UserError('bad-xml', message, { file, line: lineAt(offset) }),
  };
}

/** Resolves XML's own references. Any other stays as it was written. */
export function decoded(text: string, element: Element, source: Source): string {
  return text.replace(/&(#?[\w.:-]+);/g, (reference, name: string) => {
    const code = /^#(?:\d+|x[\da-fA-F]+)$/.test(name) ? Number(name.slice(1).replace('x', '0x')) : Number.NaN;
    const known = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    if (known === undefined)
      source.warn(element, 'unknown-entity', `${reference} is not expanded, and stays as text`);
    return known ?? reference;
  });
}

function contentOf(node: Parsed, source: Source): Content {
  const name = Object.keys(node).find((key) => key !== ':@') ?? '';
  if (name === '#text') return String(node[name]);
  const children = (node[name] as Parsed[]).map((child) => contentOf(child, source));
  if (name === '#cdata') return children.join('').replaceAll('&', '&amp;');
  const { startIndex: offset = 0, endIndex } = (node[PLACE] ?? {}) as {
    startIndex?: number;
    endIndex?: number;
  };
  if (endIndex === undefined) throw source.fault(offset, `<${name}> is never closed`);
  const element: Element = { name, offset, attributes: new Map(), children };
  for (const [key, written] of Object.entries(node[':@'] ?? {})) {
    const value = decoded(String(written).replace(/[\t\n]/g, ' '), element, source);
    const exact = value.replace(/_x([\dA-F]{4})_/g, (_, code) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
    element.attributes.set(key.slice(1), exact);
  }
  return element;
}

/** Blanks a DOCTYPE, and keeps every offset. */
function withoutDoctype(text: string): string {
  const prolog = /^(?:\s|<\?(?:(?!\?>)[\s\S])*\?>|<!--(?:(?!-->)[\s\S])*-->)*/.exec(text)?.[0] ?? '';
  const doctype = /^<!DOCTYPE[^[>]*(?:\[[\s\S]*?\]\s*)?>/;
  return prolog + text.slice(prolog.length).replace(doctype, (found) => found.replace(/[^\n]/g, ' '));
}

/** The one outermost element. */
export function parseElements(text: string, file: string, source: Source): Element {
  const xml = withoutDoctype(text);
  const verdict = XMLValidator.validate(xml);
  // Where several elements are left open the validator names no line, and `contentOf` does.
  if (verdict !== true && !verdict.err.msg.startsWith("Invalid '[")) {
    const { msg, line, col: column } = verdict.err;
    throw new UserError('bad-xml', `this is not well-formed XML: ${msg}`, { file, line, column });
  }
  let parsed: Parsed[];
  try {
    parsed = parser.parse(xml);
  } catch (error) {
    throw source.fault(0, `this XML cannot be read: ${(error as Error).message}`);
  }
  const [root, second] = parsed
    .map((node) => contentOf(node, source))
    .filter((each) => typeof each !== 'string');
  if (!root || second) throw source.fault(second?.offset ?? 0, 'an XML file has one outermost element');
  return root;
}

export function elementsIn({ children }: Element, name: string): Element[] {
  return children.filter((child): child is Element => typeof child !== 'string' && child.name === name);
}
