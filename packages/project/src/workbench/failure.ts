import { type Diagnostic, UserError } from '@george/model';
import { causeOf, isSystemError } from '../paths.ts';

/** Whatever was thrown, as a message that can be shown. */
export function failureOf(error: unknown): Diagnostic {
  if (error instanceof UserError) return error.diagnostic;
  if (isSystemError(error))
    return { file: error.path, level: 'error', code: 'system-error', message: causeOf(error) };
  const cause = error instanceof Error ? error.message : String(error);
  return { level: 'error', code: 'internal-fault', message: `internal fault: ${cause}` };
}
