// The roff escapes that people write into flat text on purpose.
import { newPen, type Pen, type Run, readRuns } from '../man/escapes.ts';

/**
 * A backslash, with the next character if the two open such an escape. `\t`, `\0`, `\.` and `\|` do not: in
 * flat text they come from C and from patterns. Nor does the `\(` of a group such as `\(foo\)`.
 */
const BACKSLASH = /\\(?:[-\\e&*[ ~%:]|f(?=\S)|\((?![^\s\\]{0,80}\\\)))?/g;

export function runsOf(source: string, pen: Pen = newPen()): Run[] {
  return readRuns(
    source.replace(BACKSLASH, (opening) => (opening === '\\' ? '\\\\' : opening)),
    pen,
  );
}

/** What prints of some text, whatever its fonts. */
export function printed(source: string): string {
  return runsOf(source)
    .map(({ text }) => text)
    .join('');
}
