import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { text as collect } from 'node:stream/consumers';
import { decodeText, type Report, UserError } from '@george/model';
import type { Build } from './commands.ts';
import { splitCommands } from './shell.ts';

/** Starts a line that says where the commands after it run. A makefile can switch make's own such lines off. */
const FOLDER_MARK = '#george-folder ';

/**
 * Even under -n, make runs the recipes that remake makefiles, and lines that have `+` or $(MAKE). It hands
 * them to this script, which lets only `$(shell …)`, known by its pipe, and the calls of make through.
 */
const GUARD = `
george_phase=$1 george_make=$2 george_line=$3
set --
[ "$george_phase" = remaking ] && exit 0
if [ ! -f /dev/fd/1 ]; then eval "$george_line"; exit; fi
case " $george_line " in
  *[!A-Za-z0-9_.-]"$george_make"[!A-Za-z0-9_./-]*) ;;
  *) exit 0 ;;
esac
for george_writer in touch mkdir rmdir rm cp mv ln install chmod ranlib strip ar; do
  eval "$george_writer() { :; }"
done
(eval "$george_line")
george_status=$?
printf '\\n%s\\n' "${FOLDER_MARK}$PWD"
exit $george_status
`;

/** While make remakes makefiles, it takes the n out of MAKEFLAGS. */
const PHASE = '$(if $@,$(if $(findstring n,$(firstword -$(MAKEFLAGS))),dry,remaking),dry)';

/** Nothing was really made, so one folder's make may miss the library of another. */
const MISSES_PRODUCT = /No rule to make target .*\.(?:a|la|so|o|lo|dylib)[.\d]*', needed by/;
const MAX_MESSAGE_LINES = 10;

/** Learns what a GNU make command would compile in a clean tree, and changes nothing. */
export async function readMake(command: string, cwd: string, build: Build, report: Report): Promise<void> {
  checkCommand(command);
  const { status, output, errors } = await dryRun(command, cwd);
  if (status !== 0) {
    const lines = errors.split('\n').filter((line) => line.trim() !== '');
    const causes = lines.filter((line) => line.includes('***') && !/\] Error \d+$/.test(line));
    if (causes.length === 0 || !causes.every((line) => MISSES_PRODUCT.test(line)))
      throw new UserError(
        'make-failed',
        `"${command}" failed:\n${lines.slice(-MAX_MESSAGE_LINES).join('\n')}`,
      );
    const message = `the dry run could not link everything, so the targets may be incomplete: ${causes[0]}`;
    report({ level: 'note', code: 'make-incomplete', message });
  }
  let folder = cwd;
  for (const line of output.split(/(?<!\\)\n/)) {
    if (line.startsWith(FOLDER_MARK)) folder = line.slice(FOLDER_MARK.length);
    else readLine(line, folder, build);
  }
}

/** Any other program would really run. */
function checkCommand(command: string): void {
  const programs = splitCommands(command).map(({ words }) =>
    basename(words.find((word) => !/^\w+=|^env$/.test(word)) ?? ''),
  );
  const endsPlainly = !/[;&|)#\n]\s*$|\s#/.test(command.trim());
  if (
    endsPlainly &&
    /^(?:g|gnu|mingw32-)?make$/.test(programs.pop() ?? '') &&
    programs.every((name) => name === 'cd')
  )
    return;
  const message = `--make needs one make command, such as "make all", not "${command}"; for other tools use --compile-commands`;
  throw new UserError('bad-make-command', message);
}

async function dryRun(
  command: string,
  cwd: string,
): Promise<{ status: unknown; output: string; errors: string }> {
  const scratch = mkdtempSync(join(tmpdir(), 'george-make-'));
  const [guard, log] = [join(scratch, 'guard.sh'), join(scratch, 'log')];
  const descriptor = openSync(log, 'a');
  try {
    writeFileSync(guard, GUARD);
    const options = [
      ...['-n', '-B', '-k', '-j1', '--no-print-directory', '--eval=.NOTPARALLEL:'],
      `--eval=override .SHELLFLAGS = $(GEORGE_GUARD) ${PHASE} $(notdir $(MAKE_COMMAND))`,
      '--eval=$(info $(GEORGE_FOLDER_MARK)$(CURDIR))',
    ];
    const env = {
      ...process.env,
      LC_ALL: 'C',
      MAKEFLAGS: '',
      GEORGE_GUARD: guard.replace(/[ \\'"]/g, '\\$&'),
      GEORGE_FOLDER_MARK: FOLDER_MARK,
    };
    const child = spawn('sh', ['-c', `${command.trim()} "$@"`, 'sh', ...options], {
      cwd,
      env,
      stdio: ['ignore', descriptor, 'pipe'],
    });
    const [[status], errors] = await Promise.all([
      once(child, 'close'),
      child.stderr ? collect(child.stderr) : '',
    ]);
    return { status, output: decodeText(readFileSync(log)), errors };
  } catch (error) {
    throw new UserError('make-failed', `cannot run "${command}": ${(error as Error).message}`);
  } finally {
    closeSync(descriptor);
    rmSync(scratch, { recursive: true, force: true });
  }
}

function readLine(line: string, start: string, build: Build): void {
  // How Automake finds a source when the build has a folder of its own.
  const plain = line.replace(/`test -f '([^']*)' \|\| echo '([^']*)'`/g, (_, file: string, prefix: string) =>
    existsSync(resolve(start, file)) ? '' : `'${prefix}'`,
  );
  const folders = [start];
  for (const { words: all, depth } of splitCommands(plain)) {
    folders.length = Math.min(folders.length, depth + 1);
    const folder = folders.findLast(Boolean) ?? start;
    const words = all.slice(all.findIndex((word) => !/^(?:if|then|else|elif|do|[{!])$/.test(word)));
    if (words[0] === 'cd') folders[depth] = resolve(folder, words.at(-1) ?? '.');
    else build.addCommand(words, folder);
  }
}
