import { type ResolveResult, resolveMarks } from '@george/project/resolve';
import { closed, counted } from '../summary.ts';
import { withDisplay } from '../terminal.ts';

interface ResolveFlags {
  mine?: boolean;
  source?: boolean;
  encoding?: string;
  dryRun?: boolean;
  json?: boolean;
}

function summarise(given: string, { files, dryRun }: ResolveResult): string {
  const lines = files.flatMap(({ file, resolved, open, removed, backup }) => {
    const rest = removed ? '; nothing was left of the page, so it is removed' : `, ${open.length} left`;
    return [
      `${file}: ${counted(resolved.length, 'mark')} resolved${rest}`,
      ...(backup ? [`Backup: ${backup}`] : []),
    ];
  });
  return closed(lines.length > 0 ? lines : [`${given}: no marks`], dryRun);
}

export async function run(file: string, names: string[], flags: ResolveFlags): Promise<number> {
  const side = flags.mine ? 'mine' : 'source';
  const result = await withDisplay((listeners) =>
    resolveMarks({ ...flags, file, names, side, ...listeners }),
  );
  process.stdout.write(flags.json ? `${JSON.stringify(result, undefined, 2)}\n` : summarise(file, result));
  return result.status;
}
