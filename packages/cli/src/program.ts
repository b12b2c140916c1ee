// The commands and their flags. What a command does is in commands/, and is loaded when it runs.
import { DEFAULT_FORMATS, DEFAULT_OUTPUT, FORMAT_NAMES } from '@george/project';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { describeFailure, withDisplay } from './terminal.ts';

/** Set by scripts/build.mjs. */
declare const GEORGE_VERSION: string;

const append = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const appendList = (list: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...list.split(/[\s,]+/).filter(Boolean),
];

function percent(typed: string): number {
  const share = Number(typed.replace(/%$/, '') || Number.NaN);
  if (share >= 0 && share <= 100) return share;
  throw new InvalidArgumentError('It must be a number from 0 to 100.');
}

function withInputs(command: Command): Command {
  return command
    .argument('[path...]', 'source files and folders (default: those of george.yaml, else this folder)')
    .option('-c, --config <file>', 'read the settings from this file (default: george.yaml)')
    .option('-I, --include <dir>', 'search this folder for included headers', append)
    .option('-D, --define <name[=value]>', 'define a macro', append)
    .option('--make <command>', 'take the sources and their flags from a dry run of this make command')
    .option('--compile-commands <file>', 'take the sources and their flags from this compile_commands.json');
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

/** The commands that stand in for older tools. They parse their own arguments, as those tools do. */
const TOOLS = new Map([
  ['txt2man', { does: 'turn flat text into a man page', load: () => import('@george/compat/txt2man') }],
  ['src2man', { does: 'write man pages from comments in C', load: () => import('@george/compat/src2man') }],
  ['bookman', { does: 'bind man pages into a book', load: () => import('@george/compat/bookman') }],
  [
    'doctext',
    { does: 'write pages from Sowing doctext comments', load: () => import('@george/compat/doctext') },
  ],
]);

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
    .option('--source-pages', 'add highlighted listings of the sources to the site')
    .option('--reference-docx <file>', 'take styles, page set-up, headers and footers from this template')
    .option('--split-chapters', 'write DOCX and RTF as one file a chapter')
    .option('--form-feeds', 'start each entry of the plain text on a new page')
    .option('--dry-run', 'say what would happen, and write nothing')
    .option('--watch', 'build again whenever a source, a note or the settings change')
    .option('--overwrite', 'replace edited files with fresh ones, after a backup')
    .option('--track-changes', "mark the source's changes in edited files, for a reviewer")
    .option('--json', 'print the report as JSON')
    .addHelpText('after', BUILD_HELP)
    .action(async (paths, flags) => finish(await (await import('./commands/build.ts')).run(paths, flags)));

  withInputs(program.command('scan'))
    .description('list the symbols that george finds')
    .option('--json', 'print them as JSON')
    .addHelpText('after', SCAN_HELP)
    .action(async (paths, flags) => finish(await (await import('./commands/scan.ts')).run(paths, flags)));

  withInputs(program.command('check'))
    .description('hold the comments to the rules of george.yaml')
    .option('--coverage <percent>', 'fail when a smaller share of the symbols is documented', percent)
    .option('--json', 'print the findings and the coverage as JSON')
    .addOption(new Option('--sarif', 'print the findings as SARIF').conflicts('json'))
    .action(async (paths, flags) =>
      finish(await (await import('./commands/check.ts')).run(paths, flags, GEORGE_VERSION)),
    );

  program
    .command('init')
    .description(
      'write a first george.yaml from the sources, Makefile, compile_commands.json or Doxyfile here',
    )
    .action(async () => finish(await (await import('./commands/init.ts')).run()));

  program
    .command('harvest')
    .description('turn what a writer added to or reworded in an edited manual into notes')
    .argument('<file>', 'the edited manual')
    .option('-c, --config <file>', 'read the settings from this file (default: george.yaml)')
    .option('--dry-run', 'say what would happen, and write nothing')
    .option('--json', 'print the report as JSON')
    .action(async (file, flags) => finish(await (await import('./commands/harvest.ts')).run(file, flags)));

  program
    .command('studio')
    .description('set up, review and fix the manual in a browser')
    .option('--port <number>', 'listen on this port (default: any free one)')
    .option('--no-open', 'only print the address')
    .action(async (flags) => finish(await (await import('./commands/studio.ts')).run(flags)));

  program
    .command('convert')
    .description("convert Markdown, txt2man text, a man page or george's XML to any format")
    .argument('<input>', 'a file, or - for standard input')
    .option('-o, --output <file>', 'write to this file, or - for standard output', '-')
    .option('--from <format>', 'md, txt2man, man or xml (default: by the name, else the content)')
    .option('--to <format>', `${FORMAT_NAMES.join(', ')} (default: by the name of the output)`)
    .action(async (input, flags) => finish(await (await import('./commands/convert.ts')).run(input, flags)));

  program
    .command('merge')
    .description('merge three files: what was generated, your edited copy, and what is generated now')
    .arguments('<base> <edited> <fresh>')
    .requiredOption('-o, --output <file>', 'write the result to this file')
    .option('--encoding <name>', 'that of a text file which is not Unicode, such as shift_jis')
    .option('--track-changes', "mark the source's changes for a reviewer")
    .option('--branches', 'merge one manual from two branches, as a merge driver for git')
    .option('--dry-run', 'say what would happen, and write nothing')
    .option('--json', 'print the report as JSON')
    .action(async (base, edited, fresh, flags) =>
      finish(await (await import('./commands/merge.ts')).run([base, edited, fresh], flags)),
    );

  program
    .command('resolve')
    .description('end the marks that a merge left, for your side or for the source')
    .argument('<file>', 'an edited manual, or a folder of them')
    .argument('[names...]', 'the entries whose marks to end; with none, all')
    .option('--mine', 'keep your text')
    .option('--source', "take the source's text, and remove what it no longer has")
    .option('--encoding <name>', 'that of a text file which is not Unicode, such as shift_jis')
    .option('--dry-run', 'say what would happen, and write nothing')
    .option('--json', 'print the report as JSON')
    .action(async (file, names, flags, command) => {
      if (flags.mine === flags.source)
        command.error("error: give either --mine, to keep your text, or --source, to take the source's");
      finish(await (await import('./commands/resolve.ts')).run(file, names, flags));
    });

  for (const [name, { does }] of TOOLS) program.command(name).description(does);

  return program;
}

/** Runs a command line, and gives its exit status. A link named after a tool acts as that tool. It never throws. */
export async function runCommand(calledAs: string, given: string[]): Promise<number> {
  let status = 0;
  const args = TOOLS.has(calledAs) ? [calledAs, ...given] : given;
  try {
    const tool = TOOLS.get(args[0] ?? '');
    if (tool) return await (await tool.load()).run(args.slice(1), withDisplay);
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
