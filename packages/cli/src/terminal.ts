import { type Diagnostic, formatDiagnostic, type Progress, UserError } from '@george/project';

const REDRAW_MS = 80;
const BAR_CELLS = 20;
/** A project's own command may stand in every comment, and must not bury the warnings. */
const MOST_ALIKE_NOTES = 3;
const CLEAR_LINE = '\r\x1b[K';

/** Messages quote users' files, whose control characters must not drive the terminal or break the line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return `${printable(formatDiagnostic(error.diagnostic))}\n`;
  if (process.env.GEORGE_DEBUG && error instanceof Error) return `${error.stack}\n`;
  const cause = printable(error instanceof Error ? error.message : String(error));
  return `george: error: internal fault: ${cause} (set GEORGE_DEBUG=1 to see where)\n`;
}

function describeProgress(progress: Progress): string {
  if (progress.stage === 'compose') return 'Composing the manual';
  if (progress.stage === 'merge') return `Merging your edits to ${progress.format}`;
  if (progress.stage === 'emit') {
    return `Writing ${progress.format}${progress.done > 1 ? `: ${progress.done} files` : ''}`;
  }
  const filled = Math.round((BAR_CELLS * progress.done) / Math.max(progress.total, 1));
  return `Reading sources [${'#'.repeat(filled).padEnd(BAR_CELLS, '.')}] ${progress.done}/${progress.total}`;
}

interface Screen {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

export interface Listeners {
  report(diagnostic: Diagnostic): void;
  progress(progress: Progress): void;
}

/** Runs `work` with its messages on `screen` and, if that is a terminal, a line of progress below them. */
export async function withDisplay<Result>(
  work: (listeners: Listeners) => Promise<Result>,
  screen: Screen = process.stderr,
): Promise<Result> {
  const live = screen.isTTY && process.env.TERM !== 'dumb';
  let line = '';
  let drawn = { task: '', at: 0 };
  const notes = new Map<string, number>();
  const show = (diagnostic: Diagnostic): void => {
    screen.write(`${line && CLEAR_LINE}${printable(formatDiagnostic(diagnostic))}\n${line}`);
  };
  const report = (diagnostic: Diagnostic): void => {
    const { code, message } = diagnostic;
    if (code === 'unknown-command') notes.set(message, (notes.get(message) ?? 0) + 1);
    if ((notes.get(message) ?? 0) <= MOST_ALIKE_NOTES) show(diagnostic);
  };
  const progress = (event: Progress): void => {
    if (!live) return;
    const task = 'format' in event ? `${event.stage} ${event.format}` : event.stage;
    if (task === drawn.task && performance.now() - drawn.at < REDRAW_MS) return;
    drawn = { task, at: performance.now() };
    line = describeProgress(event).slice(0, (screen.columns || 80) - 1);
    screen.write(CLEAR_LINE + line);
  };
  try {
    return await work({ report, progress });
  } finally {
    for (const [message, count] of notes) {
      const more = count - MOST_ALIKE_NOTES;
      if (more > 0)
        show({ level: 'note', code: 'unknown-command', message: `${message} (and ${more} more of these)` });
    }
    if (line) screen.write(CLEAR_LINE);
  }
}
