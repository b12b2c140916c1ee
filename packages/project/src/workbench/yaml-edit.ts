// Changes values in YAML that a person wrote, and keeps their comments and spacing.
import { isDeepStrictEqual } from 'node:util';
import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  parse,
  parseDocument,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';

export type Values = Record<string, unknown>;

/** With no value, the key is removed. */
export interface Change {
  path: string[];
  value?: unknown;
}

const LONGEST_ONE_LINE_LIST = 70;

function isValues(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function joined(...comments: (string | null | undefined)[]): string | undefined {
  return comments.filter(Boolean).join('\n') || undefined;
}

function commentsIn(...roots: unknown[]): string | undefined {
  const found: (string | null | undefined)[] = [];
  for (const root of roots.filter(isNode))
    visit(root, { Node: (_, node) => void found.push(node.commentBefore, node.comment) });
  return joined(...found);
}

/** With every scalar as text, since `1.10` is read as it is spelt. */
function spelt(value: unknown): unknown {
  if (isScalar(value)) return typeof value.value === 'number' ? value.source : String(value.value);
  if (isSeq(value)) return value.items.map(spelt);
  if (isMap(value)) return value.items.map((pair) => [spelt(pair.key), spelt(pair.value)]);
  if (Array.isArray(value)) return value.map(spelt);
  return isValues(value) ? Object.entries(value).map(spelt) : String(value);
}

/** `parameters` and `parameters: Arguments` are the same item of a list. */
function itemName(item: unknown): unknown {
  const words = spelt(item);
  return Array.isArray(words) ? words[0]?.[0] : words;
}

class Editor {
  constructor(private readonly document: Document) {}

  apply({ path, value }: Change): void {
    const { document } = this;
    if (!isMap(document.contents)) {
      document.commentBefore = joined(document.commentBefore, commentsIn(document.contents)) ?? null;
      document.contents = document.createNode({});
    }
    this.spellOutAliases(document.get(path[0], true));
    const loose = this.put(document.contents as YAMLMap, path, value);
    document.comment = joined(loose, document.comment) ?? null;
  }

  /** So that a change neither loses what an alias stood for, nor reaches other keys through its anchor. */
  private spellOutAliases(changing: unknown): void {
    const inside = new Set<unknown>();
    if (isNode(changing)) visit(changing, { Node: (_, node) => void inside.add(node) });
    visit(this.document, {
      Alias: (_, alias) => {
        const source = alias.resolve(this.document);
        if (!inside.has(alias) && !inside.has(source)) return undefined;
        const { comment, commentBefore } = alias;
        return Object.assign(this.created(source?.toJS(this.document)), { comment, commentBefore });
      },
    });
  }

  /** Gives the comments of what it removed, when nothing follows in `map` for them to stand over. */
  private put(map: YAMLMap, [key = '', ...rest]: string[], value: unknown): string | undefined {
    const index = map.items.findIndex((pair) => spelt(pair.key) === key);
    const pair = map.items[index];
    const nested = rest.reduceRight((inner, name) => ({ [name]: inner }), value);
    if (!pair) {
      if (value !== undefined) map.items.push(this.document.createPair(key, this.created(nested)));
      return undefined;
    }
    let loose: string | undefined;
    if (rest.length > 0 && isMap(pair.value)) {
      loose = this.put(pair.value, rest, value);
      if (pair.value.items.length > 0) return this.leave(loose, map, index + 1);
    } else if (value !== undefined) {
      pair.value = this.updated(pair.value, nested);
      return undefined;
    } else if (rest.length > 0) {
      return undefined;
    }
    map.items.splice(index, 1);
    const next = map.items[index]?.key;
    if (isNode(next) && isNode(pair.key) && pair.key.spaceBefore) next.spaceBefore = true;
    return this.leave(joined(commentsIn(pair.key, pair.value), loose), map, index);
  }

  private leave(comment: string | undefined, map: YAMLMap, index: number): string | undefined {
    const next = map.items[index]?.key;
    if (!isNode(next)) return comment;
    next.commentBefore = joined(comment, next.commentBefore);
    return undefined;
  }

  private created(value: unknown): Node {
    const node = this.document.createNode(value);
    visit(node, { Seq: (_, list) => void Object.assign(list, { flow: this.fitsOneLine(list) }) });
    return node;
  }

  private fitsOneLine(list: YAMLSeq): boolean {
    return list.items.every(isScalar) && list.items.join(', ').length <= LONGEST_ONE_LINE_LIST;
  }

  private updated(old: unknown, value: unknown): unknown {
    if (isDeepStrictEqual(spelt(old), spelt(value))) return old;
    if (isSeq(old) && Array.isArray(value)) return this.updatedList(old, value);
    if (isMap(old) && isValues(value)) {
      const keys = new Set([...old.items.map((pair) => String(spelt(pair.key))), ...Object.keys(value)]);
      for (const key of keys)
        old.comment = joined(old.comment, this.put(old, [key], new Map(Object.entries(value)).get(key)));
      return old;
    }
    const node = this.created(value);
    if (isCollection(old)) node.commentBefore = commentsIn(old);
    else if (isNode(old)) Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
    if (isScalar(old) && isScalar(node) && typeof value === 'string') node.type = old.type;
    return node;
  }

  private updatedList(list: YAMLSeq, values: unknown[]): YAMLSeq {
    const left = [...list.items];
    list.items = values.map((value) => {
      const index = left.findIndex((item) => itemName(item) === itemName(value));
      return index < 0 ? this.created(value) : this.updated(left.splice(index, 1)[0], value);
    });
    list.commentBefore = joined(list.commentBefore, commentsIn(...left));
    if (list.items.join(', ').length > 2 * LONGEST_ONE_LINE_LIST) list.flow = false;
    return list;
  }
}

/** The library sets every line afresh. Those that the change did not touch get their spacing back. */
function respaced(edited: string, unedited: string, source: string): string {
  const squeezed = (line: string): string => line.replace(/(?<=\S)\s+/g, '');
  const typed = new Map(source.split('\n').map((line) => [squeezed(line), line]));
  const untouched = new Set(unedited.split('\n'));
  const lines = edited.split('\n').map((line) => (untouched.has(line) && typed.get(squeezed(line))) || line);
  const wasAdded = (next: string | undefined): boolean =>
    unedited.includes(`\n\n${next}\n`) && !source.includes(`\n\n${next}\n`);
  const result = lines.filter((line, index) => line !== '' || !wasAdded(lines[index + 1])).join('\n');
  return isDeepStrictEqual(parse(result), parse(edited)) ? result : edited;
}

/** `source` is valid YAML, with `\n` for its line ends. */
export function editYaml(source: string, changes: readonly Change[]): string {
  const document = parseDocument(source);
  const options = {
    lineWidth: 0,
    flowCollectionPadding: false,
    indent: /^\w.*:\n( +)\w/m.exec(source)?.[1]?.length ?? 2,
    indentSeq: !/^\w.*:\n- /m.test(source),
  };
  const unedited = document.toString(options);
  const editor = new Editor(document);
  for (const change of changes) editor.apply(change);
  // With its last key gone, the document is `{}`, and new keys would be written inside the braces.
  if (isMap(document.contents) && /^\{\}$/m.test(source)) document.contents.flow = false;
  return respaced(document.toString(options), unedited, source);
}
