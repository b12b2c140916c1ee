import { type CheckResult, check, formatDiagnostic } from '@george/project';
import { sarifOf } from '../sarif.ts';
import { counted } from '../summary.ts';
import { printable, withDisplay } from '../terminal.ts';
import { type InputFlags, inputOptions } from './inputs.ts';

interface CheckFlags extends InputFlags {
  coverage?: number;
  json?: boolean;
  sarif?: boolean;
}

function coverageTable({ coverage, findings }: CheckResult): string {
  const rows = [...coverage.files, { ...coverage, file: 'in all' }].map(
    ({ percent, documented, total, file }) =>
      `${percent.toFixed(1).padStart(6)}%  ${`${documented}/${total}`.padStart(11)}  ${printable(file)}\n`,
  );
  const errors = findings.filter(({ level }) => level === 'error').length;
  return `Documented symbols:\n${rows.join('')}${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}\n`;
}

export async function run(paths: string[], flags: CheckFlags, version: string): Promise<number> {
  const result = await withDisplay((listeners) =>
    check({ ...inputOptions(paths, flags), coverage: flags.coverage, ...listeners }),
  );
  const { findings, coverage } = result;
  const shortfall = `${coverage.percent}% of the symbols are documented, and ${coverage.threshold}% must be`;
  if (flags.json || flags.sarif) {
    process.stdout.write(
      `${JSON.stringify(flags.sarif ? sarifOf(result, version, shortfall) : result, undefined, 2)}\n`,
    );
    return result.status;
  }
  const lines = findings.map(
    (finding) => `${formatDiagnostic({ ...finding, code: finding.rule })} [${finding.rule}]`,
  );
  if (!coverage.met) lines.push(`george: error: ${shortfall} [coverage]`);
  process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(''));
  process.stdout.write(coverageTable(result));
  return result.status;
}
