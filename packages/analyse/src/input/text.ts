import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { decodeText, encodingDoubt, type Report, UserError } from '@george/model';
import { LIMITS } from '../limits.ts';
import { displayPath, reportUnreadable } from './paths.ts';

/** What all reading of input files shares. */
export interface Reading {
  cwd: string;
  encoding: string | undefined;
  /** The files that the user named one by one. To refuse one of these is to refuse the run. */
  named: ReadonlySet<string>;
  report: Report;
}

/** Undefined, after a message, if the file cannot be used. */
export function readText(absolute: string, reading: Reading): string | undefined {
  const { cwd, encoding, report } = reading;
  const file = displayPath(absolute, cwd);
  let bytes: Buffer | undefined;
  try {
    if (statSync(absolute).size <= LIMITS.fileBytes) bytes = readFileSync(absolute);
  } catch (error) {
    reportUnreadable(file, error, report);
    return undefined;
  }
  if (!bytes)
    return refuse(
      absolute,
      `is larger than the limit of ${LIMITS.fileBytes >> 20} MB`,
      'it is left out',
      reading,
    );
  const text = decodeText(bytes, encoding);
  if (text.includes('\0')) {
    report({ level: 'warning', code: 'binary-source', message: 'is not text, so it is left out', file });
    return undefined;
  }
  const doubt = isUtf8(bytes) ? undefined : encodingDoubt(bytes, encoding);
  if (doubt) report({ level: 'warning', code: 'doubtful-encoding', file, ...doubt });
  return text;
}

/** Refuses what is beyond a limit. */
export function refuse(
  absolute: string,
  cause: string,
  outcome: string,
  reading: Reading,
  line?: number,
): undefined {
  const place = { file: displayPath(absolute, reading.cwd), line };
  if (reading.named.has(absolute)) throw new UserError('limit', cause, place);
  reading.report({ level: 'warning', code: 'limit', message: `${cause}, so ${outcome}`, ...place });
  return undefined;
}
