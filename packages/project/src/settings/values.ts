// The kinds of value that settings have, each with a message that says how to write it.
import * as z from 'zod';
import { unknownName } from '../nearest.ts';

/** Numbers reach it as they were typed, so that `1.10` stays. */
export const text = z
  .string({ error: 'must be text' })
  .trim()
  .min(1, 'must not be empty')
  .meta({ type: ['string', 'number'] });

export const anyText = z.string({ error: 'must be text' }).meta({ type: ['string', 'number'] });

export const flag = z.boolean({ error: 'must be true or false' });

export function oneOf<const Name extends string>(what: string, names: readonly Name[]): z.ZodType<Name> {
  const spelt = (value: unknown): unknown =>
    names.find((name) => name.toLowerCase() === String(value).trim().toLowerCase()) ?? value;
  return z.preprocess(
    spelt,
    z.enum(names, { error: ({ input }) => unknownName(what, String(input), names) }),
  );
}

/** A single item may be written without its brackets. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const list = z.array(item, { error: 'must be a list, such as [one, two]' });
  return z.preprocess((value) => (typeof value === 'string' ? [value] : value), list);
}

export function between(least: number, most: number): z.ZodNumber {
  const error = `must be a number from ${least} to ${most}`;
  return z.coerce.number({ error }).min(least, error).max(most, error) as unknown as z.ZodNumber;
}

export function wholeBetween(least: number, most: number): z.ZodType<number> {
  return between(least, most).int('must be a whole number');
}

const POINTS = new Map([
  ['', 1],
  ['pt', 1],
  ['in', 72],
  ['cm', 72 / 2.54],
  ['mm', 72 / 25.4],
]);

/** In points, or with a unit. */
export function length(least: number, most: number): z.ZodType<number> {
  const error = `must be a length from ${least} to ${most} points, such as 12, 20mm or 0.5in`;
  const inPoints = (typed: string): number => {
    const [, number, unit = ''] = /^([\d.]+) ?([a-z]*)$/.exec(typed) ?? [];
    return Number(number) * (POINTS.get(unit) ?? Number.NaN);
  };
  return text.transform(inPoints).pipe(z.number({ error }).min(least, error).max(most, error));
}

type Keys<Shape extends z.ZodRawShape> = z.ZodObject<
  { [Key in keyof Shape]: z.ZodOptional<Shape[Key]> },
  z.core.$strict
>;

/** Optional keys. A wrong one is answered with the nearest that is right here. */
export function keys<Shape extends z.ZodRawShape>(
  shape: Shape,
  notKeys = 'must be lines of the form `key: value`',
): Keys<Shape> {
  const error = (issue: z.core.$ZodRawIssue): string =>
    issue.code === 'unrecognized_keys'
      ? unknownName('setting', issue.keys[0] ?? '', Object.keys(shape))
      : notKeys;
  return z.strictObject(shape, { error }).partial() as Keys<Shape>;
}

export function sameKeys<const Name extends string, Value extends z.ZodType>(
  names: readonly Name[],
  value: Value,
): Keys<Record<Name, Value>> {
  return keys(Object.fromEntries(names.map((name) => [name, value])) as Record<Name, Value>);
}

/** Keys of the team's own choosing. */
export function mapOf<Value>(
  key: RegExp,
  advice: string,
  value: z.ZodType<Value>,
): z.ZodType<Record<string, Value>> {
  const error = (issue: z.core.$ZodRawIssue): string =>
    issue.code === 'invalid_key' ? advice : 'must be lines of the form `name: value`';
  return z.record(z.string().regex(key), value, { error });
}
