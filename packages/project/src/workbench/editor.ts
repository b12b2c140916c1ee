// Opens a file at a line in the user's editor. No shell is started, so a file's name is only ever a name.
import { spawn } from 'node:child_process';
import { parse } from 'node:path';
import { UserError } from '@george/model';
import { causeOf } from '../paths.ts';
import { readSettingsFile } from './settings-file.ts';

/** How programs are told the line. All others get `+LINE FILE`, as vi and Emacs do. */
const PLACES: [programs: RegExp, words: string[]][] = [
  [/^(?:code|code-insiders|code-oss|codium|cursor|windsurf)$/, ['--goto', '{file}:{line}']],
  [/^(?:subl|sublime_text|zed|zeditor|hx|helix|qtcreator)$/, ['{file}:{line}']],
  [/^(?:clion|idea|rider|pycharm)(?:64)?$|^(?:kate|kwrite|mate|xed|geany)$/, ['--line', '{line}', '{file}']],
  [/^notepad\+\+$/, ['-n{line}', '{file}']],
  [/^(?:notepad|open|xdg-open)$/, ['{file}']],
];

const IN_TERMINAL = /^(?:vi|vim|nvim|nano|pico|ed|joe|mg|micro|hx|helix|kak|mcedit)$/;

/** An editor that still runs after this long has started well. */
const STARTING_MS = 700;

let terminalIsTaken = false;

function programName(program: string): string {
  return parse(program).name.toLowerCase();
}

export async function editorCommand(editor: string, path: string, line: number): Promise<string[]> {
  const { splitWords } = await import('@george/analyse');
  const words = splitWords(process.platform === 'win32' ? editor.replaceAll('\\', '/') : editor);
  const usual = PLACES.find(([programs]) => programs.test(programName(words[0] ?? '')))?.[1];
  const place = editor.includes('{file}') ? [] : editor.includes('{line}') ? ['{file}'] : usual;
  return [...words, ...(place ?? ['+{line}', '{file}'])].map((word) =>
    word.replace(/\{(file|line)\}/g, (_, name) => (name === 'file' ? path : String(line))),
  );
}

/** `path` is absolute, so that no editor takes it for a flag. */
export async function openInEditor(
  root: string,
  path: string,
  line: number,
): Promise<{ inTerminal: boolean }> {
  const editor = [readSettingsFile(root).values.editor, process.env.VISUAL, process.env.EDITOR].find(
    (value): value is string => typeof value === 'string' && value.trim() !== '',
  );
  if (!editor)
    throw new UserError(
      'no-editor',
      'no editor is set; name one on the Project screen, or in $VISUAL or $EDITOR',
    );
  const [program = '', ...args] = await editorCommand(editor, path, line);
  const refusal = (cause: string): UserError =>
    new UserError('editor-failed', `cannot open ${program}: ${cause}`);
  const inTerminal = IN_TERMINAL.test(programName(program)) || args.includes('-nw');
  if (inTerminal && !process.stdin.isTTY)
    throw refusal('it needs a terminal, and the studio has none; name another editor on the Project screen');
  if (inTerminal && terminalIsTaken)
    throw refusal("it is still open in the studio's terminal; close it there first");
  const child = spawn(program, args, {
    cwd: root,
    stdio: inTerminal ? 'inherit' : 'ignore',
    detached: !inTerminal,
  });
  child.unref();
  if (inTerminal) {
    terminalIsTaken = true;
    child.on('close', () => {
      terminalIsTaken = false;
    });
  }
  await new Promise<void>((started, failed) => {
    child.on('error', (error) => failed(refusal(causeOf(error))));
    child.on('exit', (status) => (status ? failed(refusal(`it ended with status ${status}`)) : started()));
    setTimeout(started, STARTING_MS);
  });
  return { inTerminal };
}
