// The versions of a file are nearly the same, and a page says the same things again and again. What is read from
// a paragraph holds no offsets, so each is read once, and one copy serves all.

let dialects: Map<string, Map<string, object>> | undefined;

/** The pool lasts as long as the work does, and keeps the sources that were read in memory. */
export function pooled<Result>(work: () => Result): Result {
  const outer = dialects;
  dialects ??= new Map();
  try {
    return work();
  } finally {
    dialects = outer;
  }
}

/** What `read` makes of some markup. The `dialect` names the reader, and all else that the result depends on. */
export function remembered<Reading extends object>(
  dialect: string,
  markup: string,
  read: () => Reading,
): Reading {
  if (!dialects) return read();
  const readings = dialects.get(dialect) ?? new Map<string, object>();
  if (readings.size === 0) dialects.set(dialect, readings);
  const known = readings.get(markup) as Reading | undefined;
  if (known) return known;
  const reading = read();
  readings.set(markup, reading);
  return reading;
}
