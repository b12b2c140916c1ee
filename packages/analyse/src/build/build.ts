import { resolve } from 'node:path';
import { type Report, UserError } from '@george/model';
import { Build } from './commands.ts';
import { readDatabase } from './database.ts';
import { readMake } from './make.ts';

interface BuildOptions {
  cwd: string;
  make?: string;
  makeFolder?: string;
  compileCommands?: string;
}

/** What a make command and a compilation database say is compiled. */
export async function readBuild(
  { make, makeFolder = '.', compileCommands, cwd }: BuildOptions,
  report: Report,
): Promise<Build> {
  const build = new Build(cwd, report);
  if (compileCommands !== undefined) readDatabase(compileCommands, cwd, build);
  if (make !== undefined) await readMake(make, resolve(cwd, makeFolder), build, report);
  if (build.compilations.length > 0) return build;
  const origin = make === undefined ? compileCommands : `the dry run of "${make}"`;
  throw new UserError('no-sources', `${origin} compiles no C or C++ source that exists here`);
}
