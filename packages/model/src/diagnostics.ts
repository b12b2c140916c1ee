import type { Location } from './tree.ts';

export interface Diagnostic extends Partial<Location> {
  level: 'note' | 'warning' | 'error';
  /** Names the kind of message, for tests and machine-readable reports: `missing-glyph`. */
  code: string;
  message: string;
}

export type Report = (diagnostic: Diagnostic) => void;

/** `file:line:column: level: text`, as compilers write it and editors read it. */
export function formatDiagnostic({ file, line, column, level, message }: Diagnostic): string {
  const place = file === undefined ? 'george' : line === undefined ? file : `${file}:${line}:${column ?? 1}`;
  return `${place}: ${level}: ${message}`;
}

/** A fault in what the user gave, or in their surroundings. It is shown as one line, with no stack trace. */
export class UserError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, place: Partial<Location> = {}) {
    super(message);
    this.name = 'UserError';
    this.diagnostic = { ...place, level: 'error', code, message };
  }
}
