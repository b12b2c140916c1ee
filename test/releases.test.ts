// A small project as each release left it, edited in every format, with a conflict and an orphan still open.
import { cpSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { resolveMarks } from '@george/project/resolve';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';
import { Project } from './support/merge-project.ts';

const RELEASES = join(ROOT, 'test/fixtures/releases');

test.each(readdirSync(RELEASES).filter((name) => !name.startsWith('.')))(
  'what %s stored merges whole',
  async (release) => {
    const project = new Project({});
    cpSync(join(RELEASES, release), project.folder, { recursive: true });
    // Git ignores a folder that is named as the settings have it.
    renameSync(join(project.folder, 'manual'), project.output);
    project.recode('the heap', 'a pool', 'ring_shut', 'ring_close');
    const { formats, diagnostics } = await project.run();
    expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(['conflict', 'orphan']));
    for (const { format, merge } of formats)
      expect(merge.findings.map(({ kind, entry }) => `${kind} ${entry}`).sort(), format).toEqual([
        'conflict ring_open',
        'orphan ring_drain',
      ]);
    const edits = {
      'Storage comes from a pool': 1,
      'takes nine': 1,
      'may share': 0,
      'at night': 1,
      ring_shut: 0,
    };
    project.expectCounts({ ...edits, 'takes five': 1 });
    project.expectEntry('Shut it last', /ring_close/);

    await resolveMarks({ cwd: project.folder, file: 'out', side: 'mine', names: [] });
    expect((await project.build()).status).toBe(0);
    project.expectCounts({ ...edits, 'takes five': 0 });
  },
);
