// The commands and their flags. What a command does is in commands/, and is loaded when it runs.
import { DEFAULT_FORMATS, DEFAULT_OUTPUT, FORMAT_NAMES } from '@george/project';
import { Command, CommanderError } from 'commander';
import { describeFailure } from './terminal.ts';

/** Set by scripts/build.mjs. */
declare const GEORGE_VERSION: string;

const append = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const appendList = (list: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...list.split(/[\s,]+/).filter(Boolean),
];

function withInputs(command: Command): Command {
  return command
    .argument('[path...]', 'source files and folders (default: those of george.yaml, else this folder)')
    .option('-c, --config <file>', 'read the settings from this file (default: george.yaml)')
    .option('-I, --include <dir>', 'search this folder for included headers', append)
    .option('-D, --define <name[=value]>', 'define a macro', append);
}

const PROGRAM_HELP = `
Examples:
  george build include           a manual of the headers in include/
  george help build              the options of a command

Exit status: 0 done, 1 done but a person must look, 2 could not run or refused a file.`;

const BUILD_HELP = `
Examples:
  george build                                 as george.yaml says
  george build include -f docx,pdf -o manual   two formats, in manual/
  george build src -I vendor -D WITH_TLS=1     as the compiler sees it
  george build --dry-run                       what would happen to your edits`;

const SCAN_HELP = `
Examples:
  george scan include            one symbol a line
  george scan include --json     with signatures, parameters and text`;

function createProgram(finish: (status: number) => void): Command {
  const program = new Command('george')
    .description('Reference manuals for C and C++ that keep what people write into them.')
    .version(GEORGE_VERSION)
    .addHelpText('after', PROGRAM_HELP)
    .configureOutput({ outputError: (text, write) => write(`george: ${text.trim().replace('\n', ' ')}\n`) })
    .exitOverride();

  const formats = `${FORMAT_NAMES.join(', ')} or all (default: ${DEFAULT_FORMATS.join(',')})`;
  withInputs(program.command('build'))
    .description('write the manual, keeping the edits made to the last one')
    .option('-f, --formats <list>', formats, appendList)
    .option('-o, --output <dir>', `write into this folder (default: ${DEFAULT_OUTPUT})`)
    .option('--dry-run', 'say what would happen, and write nothing')
    .option('--overwrite', 'replace edited files with fresh ones, after a backup')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', BUILD_HELP)
    .action(async (paths, flags) => finish(await (await import('./commands/build.ts')).run(paths, flags)));

  withInputs(program.command('scan'))
    .description('list the symbols that george finds')
    .option('--json', 'print them as JSON')
    .addHelpText('after', SCAN_HELP)
    .action(async (paths, flags) => finish(await (await import('./commands/scan.ts')).run(paths, flags)));

  return program;
}

/** Runs a command line, and gives its exit status. It never throws. */
export async function runCommand(args: string[]): Promise<number> {
  let status = 0;
  try {
    const program = createProgram((result) => {
      status = result;
    });
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    // Commander has already said what was wrong.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    process.stderr.write(describeFailure(error));
    return 2;
  }
}
