import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

/** Of all the code that bears on an analysis, so that no other build of george trusts this one's cache. */
export function analyserDigest() {
  const sources = ['analyse', 'model'].flatMap((name) =>
    readdirSync(`packages/${name}/src`, { recursive: true })
      .filter((path) => /(?<!\.test)\.ts$/.test(path))
      .map((path) => `packages/${name}/src/${path}`),
  );
  const hash = createHash('sha256');
  // package.json pins the grammar's version.
  for (const path of ['package.json', ...sources.sort()]) hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 24);
}
