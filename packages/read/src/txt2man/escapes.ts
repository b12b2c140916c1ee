// The roff escapes that people write into flat text on purpose.
import { commonEscape, type Escape, newPen, type Pen, type Run, readRuns } from '../man/escapes.ts';

/** `\t`, `\0`, `\.` and `\|` are not among them: in flat text they come from C and from patterns. */
const ON_PURPOSE = new Set('\\e-&(*f ~%:');

function interpret(sequence: Escape, pen: Pen): string | undefined {
  const isFormFeed = sequence.kind === 'f' && sequence.argument === '';
  return ON_PURPOSE.has(sequence.kind) && !isFormFeed ? commonEscape(sequence, pen) : undefined;
}

export function runsOf(source: string, pen: Pen = newPen()): Run[] {
  return readRuns(source, pen, interpret);
}

/** What prints of some text, whatever its fonts. */
export function printed(source: string): string {
  return runsOf(source)
    .map(({ text }) => text)
    .join('');
}
