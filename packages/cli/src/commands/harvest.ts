import { type HarvestResult, harvest } from '@george/project/harvest';
import { closed, counted } from '../summary.ts';
import { withDisplay } from '../terminal.ts';

interface HarvestFlags {
  config?: string;
  dryRun?: boolean;
  json?: boolean;
}

const VERBS = { addition: 'added', rewording: 'reworded', chapter: 'new chapter' };

function summarise({ file, notes, pictures, left, dryRun }: HarvestResult): string {
  const width = notes.reduce((most, note) => Math.max(most, note.file.length), 0);
  const counts = [
    notes.length > 0 ? `${counted(notes.length, 'note')} harvested` : 'nothing new to harvest',
    ...(pictures.length > 0 ? [counted(pictures.length, 'picture')] : []),
    ...(left.length > 0 ? [`${counted(left.length, 'edit')} left in the file`] : []),
  ];
  const lines = [
    `${file}: ${counts.join(', ')}`,
    ...notes.map(
      ({ kind, words, file: path }) =>
        `  ${path.padEnd(width)}  ${words ? `${VERBS[kind]} "${words}"` : 'joined two paragraphs'}`,
    ),
    ...(notes.length > 0 && !dryRun ? ['Build again to bring the notes into every format.'] : []),
  ];
  return closed(lines, dryRun);
}

export async function run(file: string, flags: HarvestFlags): Promise<number> {
  const result = await withDisplay((listeners) => harvest({ file, ...flags, ...listeners }));
  process.stdout.write(flags.json ? `${JSON.stringify(result, undefined, 2)}\n` : summarise(result));
  return result.status;
}
