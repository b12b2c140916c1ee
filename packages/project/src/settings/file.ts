// Reads george.yaml. It is loaded only when there is one, as yaml and zod are slow to start.
import { UserError } from '@george/model';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { FORMAT_NAMES } from '../formats.ts';
import { unknownName } from '../nearest.ts';
import { DEFINE, DEFINE_ADVICE } from './defines.ts';

const text = z.string({ error: 'must be text' }).trim().min(1, 'must not be empty');

function oneOf<const Name extends string>(what: string, names: readonly Name[]): z.ZodType<Name> {
  return text
    .toLowerCase()
    .pipe(z.enum(names, { error: ({ input }) => unknownName(what, String(input), names) }));
}

/** A single item may be written without its brackets. */
function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const list = z.array(item, { error: 'must be a list, such as [one, two]' });
  return z.preprocess((value) => (typeof value === 'string' ? [value] : value), list);
}

const filled = (list: unknown[]): boolean => list.length > 0;

const schema = z
  .strictObject(
    {
      title: text,
      release: text,
      date: text,
      author: text,
      sources: listOf(text).refine(filled, 'must name a file or a folder'),
      output: text,
      formats: listOf(oneOf('format', [...FORMAT_NAMES, 'all'])).refine(filled, 'must name a format'),
      includes: listOf(text),
      defines: listOf(text.regex(DEFINE, DEFINE_ADVICE)),
      paper: oneOf('size', ['a4', 'letter']),
    },
    { error: 'settings must be lines of the form `key: value`' },
  )
  .partial();

export type SettingsFile = z.infer<typeof schema>;

/** Keeps `release: 1.10` from becoming 1.1, and takes a key with no value as absent. */
function keepSpelling(document: Document): void {
  visit(document, {
    Pair: (_, { value }) => (isScalar(value) && value.value === null ? visit.REMOVE : undefined),
    Scalar(_, node) {
      if (typeof node.value === 'number') node.value = node.source;
    },
  });
}

interface Fault {
  offset: number;
  message: string;
}

function offsetOfValue(document: Document, path: PropertyKey[]): number {
  const node = document.getIn(path, true);
  if (isNode(node)) return node.range?.[0] ?? 0;
  return path.length > 0 ? offsetOfValue(document, path.slice(0, -1)) : 0;
}

function faultOf(document: Document, issue: z.core.$ZodIssue): Fault {
  if (issue.code !== 'unrecognized_keys') {
    const key = issue.path.filter((step) => typeof step === 'string').join('.');
    const message = key ? `${key}: ${issue.message}` : issue.message;
    return { offset: offsetOfValue(document, issue.path), message };
  }
  const name = issue.keys[0] ?? '';
  const keys = isMap(document.contents) ? document.contents.items.map(({ key }) => key) : [];
  const node = keys.filter(isScalar).find(({ value }) => String(value) === name);
  return { offset: node?.range?.[0] ?? 0, message: unknownName('setting', name, Object.keys(schema.shape)) };
}

function check(document: Document): { settings: SettingsFile } | Fault {
  const [broken] = [...document.errors, ...document.warnings];
  if (broken) return { offset: broken.pos[0], message: `not valid YAML: ${broken.message}` };
  keepSpelling(document);
  let values: unknown;
  try {
    values = document.toJS() ?? {};
  } catch (error) {
    // An alias that is unknown, or that expands without end.
    return { offset: 0, message: `not valid YAML: ${(error as Error).message}` };
  }
  const result = schema.safeParse(values);
  if (result.success) return { settings: result.data };
  return result.error.issues
    .map((issue) => faultOf(document, issue))
    .reduce((first, fault) => (fault.offset < first.offset ? fault : first));
}

/** Throws the first fault, with its place in `file`. */
export function parseSettings(source: string, file: string): SettingsFile {
  const lineCounter = new LineCounter();
  const result = check(parseDocument(source, { lineCounter, prettyErrors: false, logLevel: 'error' }));
  if ('settings' in result) return result.settings;
  const { line, col } = lineCounter.linePos(result.offset);
  throw new UserError('bad-settings', result.message, { file, line, column: col });
}
