// The headers of Debian's packages, unpacked once into the user's cache.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'george-bench');
const HEADER = /\.(?:h|hpp|def|inc|inl|tcc)$/;

export function corpus(name) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  try {
    execFileSync('apt-get', ['download', '-qq', name], { cwd: scratch, stdio: 'pipe' });
    execFileSync('dpkg-deb', ['-x', readdirSync(scratch)[0], 'tree'], { cwd: scratch });
    const headers = join(scratch, 'tree/usr/include');
    for (const entry of readdirSync(headers, { recursive: true, withFileTypes: true })) {
      const wanted = entry.isDirectory() || (entry.isFile() && HEADER.test(entry.name));
      if (!wanted) rmSync(join(entry.parentPath, entry.name), { force: true });
    }
    renameSync(headers, folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}
