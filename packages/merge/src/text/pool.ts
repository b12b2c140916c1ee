// The versions of a file are nearly the same, and a page says the same things again and again. What is read from
// a paragraph holds no offsets, so each is read once, and one copy serves all.

let current: WeakRef<Map<string, Map<string, unknown>>> | undefined;

/** It lasts at least until the code that asked for it has returned to the event loop. */
function pool(): Map<string, Map<string, unknown>> {
  const known = current?.deref();
  if (known) return known;
  const made = new Map();
  current = new WeakRef(made);
  return made;
}

/** What `read` makes of some markup. The `dialect` names the reader, and all else that the result depends on. */
export function remembered<Reading extends object>(
  dialect: string,
  markup: string,
  read: () => Reading,
): Reading {
  const dialects = pool();
  const readings = dialects.get(dialect) ?? new Map<string, unknown>();
  if (readings.size === 0) dialects.set(dialect, readings);
  const known = readings.get(markup) as Reading | undefined;
  if (known) return known;
  const reading = read();
  readings.set(markup, reading);
  return reading;
}
