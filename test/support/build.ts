// Builds dist/ once, and only for a run that has end-to-end tests.
import { execFileSync } from 'node:child_process';

export function setup(project) {
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: project.config.root, stdio: 'inherit' });
}
