// Typed attributes. One that is absent gives no field, so that a tree comes back as it was written.
import type { Element, Source } from './elements.ts';

type Kind = 'text' | 'number' | 'count' | 'flag' | readonly string[];
type Value<K> = K extends 'text'
  ? string
  : K extends 'flag'
    ? boolean
    : K extends readonly (infer Word)[]
      ? Word
      : number;
export type Fields<Shape> = { [Name in keyof Shape]?: Value<Shape[Name]> };

/** The fields that the tree allows to be null. */
const NULLABLE = new Set(['lang', 'ordered', 'start', 'align', 'alt', 'title']);
const LARGEST_COUNT = 1000;
const FLAGS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

function parsed(value: string, kind: Kind): unknown {
  if (kind === 'text') return value;
  if (kind === 'flag') return FLAGS.get(value.trim());
  if (typeof kind !== 'string') return kind.find((word) => word === value);
  const number = value.trim() === '' ? Number.NaN : Number(value);
  const fits =
    kind === 'number'
      ? Number.isFinite(number)
      : Number.isInteger(number) && number > 0 && number <= LARGEST_COUNT;
  return fits ? number : undefined;
}

function expected(kind: Kind): string {
  if (typeof kind !== 'string') return `one of ${kind.join(', ')}`;
  return {
    text: 'text',
    number: 'a number',
    count: `a whole number from 1 to ${LARGEST_COUNT}`,
    flag: 'true or false',
  }[kind];
}

export function fieldsOf<const Shape extends Record<string, Kind>>(
  element: Element,
  shape: Shape,
  source: Source,
): Fields<Shape> {
  const fields: Record<string, unknown> = {};
  const nulls = element.attributes.get('null')?.split(' ') ?? [];
  for (const [name, kind] of Object.entries(shape)) {
    const written = element.attributes.get(name);
    if (written === undefined) {
      if (nulls.includes(name) && NULLABLE.has(name)) fields[name] = null;
      continue;
    }
    fields[name] = parsed(written, kind);
    if (fields[name] === undefined) {
      throw source.fault(
        element.offset,
        `${name} of <${element.name}> must be ${expected(kind)}, not '${written}'`,
      );
    }
  }
  return fields as Fields<Shape>;
}

export function requiredOf<const Shape extends Record<string, Kind>>(
  element: Element,
  shape: Shape,
  source: Source,
): Required<Fields<Shape>> {
  const missing = Object.keys(shape).find((name) => !element.attributes.has(name));
  if (missing) throw source.fault(element.offset, `<${element.name}> needs the attribute ${missing}`);
  return fieldsOf(element, shape, source) as Required<Fields<Shape>>;
}
