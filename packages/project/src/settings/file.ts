// Reads YAML against a schema. It is loaded only when there is some, as yaml and zod are slow to start.
import { UserError } from '@george/model';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { type SettingsFile, settingsSchema } from './schema.ts';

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
  const key = issue.path.filter((step) => typeof step === 'string').join('.');
  const message = key ? `${key}: ${issue.message}` : issue.message;
  if (issue.code !== 'unrecognized_keys') return { offset: offsetOfValue(document, issue.path), message };
  const map = document.getIn(issue.path, true);
  const keys = isMap(map) ? map.items.map((pair) => pair.key) : [];
  const node = keys.filter(isScalar).find(({ value }) => String(value) === issue.keys[0]);
  return { offset: node?.range?.[0] ?? 0, message };
}

/** An unquoted `#` starts a comment, which would leave a colour silently unset. */
function lostColour(source: string): Fault | undefined {
  for (const { 0: colour, index } of source.matchAll(
    /(?<=\w: +)#(?:[\da-f]{3}){1,2}(?=\s*[,}]|[ \t]*$)/gim,
  )) {
    const inComment = /(?:^|\s)#/.test(source.slice(source.lastIndexOf('\n', index) + 1, index));
    if (!inComment) return { offset: index, message: `put this colour in quotes: "${colour}"` };
  }
  return undefined;
}

function check<Value>(document: Document, schema: z.ZodType<Value>): { value: Value } | Fault {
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
  if (result.success) return { value: result.data };
  return result.error.issues
    .map((issue) => faultOf(document, issue))
    .reduce((first, fault) => (fault.offset < first.offset ? fault : first));
}

/** Throws the first fault, with its place in `file`. */
export function parseYaml<Value>(
  source: string,
  file: string,
  schema: z.ZodType<Value>,
  flaw?: Fault,
): Value {
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { lineCounter, prettyErrors: false, logLevel: 'error' });
  const result = flaw ?? check(document, schema);
  if ('value' in result) return result.value;
  const { line, col } = lineCounter.linePos(result.offset);
  throw new UserError('bad-settings', result.message, { file, line, column: col });
}

export function parseSettings(source: string, file: string): SettingsFile {
  return parseYaml(source, file, settingsSchema, lostColour(source));
}
