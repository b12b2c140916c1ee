// Shows a page to the person at the terminal.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '@george/project';

const OPENERS = new Map([
  ['darwin', 'open'],
  ['win32', 'explorer'],
]);

export function showInPager(text: string | Uint8Array): void {
  const pager = process.env.PAGER || (process.stdout.isTTY ? 'more' : '');
  if (pager === '') {
    process.stdout.write(text);
    return;
  }
  // PAGER may hold arguments. A reader who quits early closes the pipe, which is no failure.
  const { status } = spawnSync(pager, { shell: true, input: text, stdio: ['pipe', 'inherit', 'inherit'] });
  if (status) throw new UserError('pager-failed', `the pager '${pager}' ended with status ${status}`);
}

/** The file stays, since the opener returns before the viewer has read it. */
export function showInViewer(pdf: string | Uint8Array): void {
  const path = join(mkdtempSync(join(tmpdir(), 'george-')), 'preview.pdf');
  writeFileSync(path, pdf);
  const opener = OPENERS.get(process.platform) ?? 'xdg-open';
  const { error, status } = spawnSync(opener, [path], { stdio: 'ignore' });
  // explorer gives status 1 even when it has opened the file.
  if (error || (status !== 0 && opener !== 'explorer'))
    throw new UserError('no-viewer', `${opener} could not open the preview, which is in ${path}`);
}
