import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeText, UserError } from '@george/model';
import * as z from 'zod';
import { displayPath, statOf } from '../input/paths.ts';
import type { Build } from './commands.ts';
import { splitCommands, splitWords } from './shell.ts';

const DATABASE = z.array(
  z
    .object({
      directory: z.string().default('.'),
      file: z.string(),
      command: z.string().optional(),
      arguments: z.array(z.string()).optional(),
      output: z.string().optional(),
    })
    .refine((entry) => entry.command ?? entry.arguments, 'needs "command" or "arguments"'),
);

/** Reads a compile_commands.json, or the one in a folder. */
export function readDatabase(given: string, cwd: string, build: Build): void {
  const named = resolve(cwd, given);
  const path = statOf(named)?.isDirectory() ? join(named, 'compile_commands.json') : named;
  for (const entry of load(path, displayPath(path, cwd))) {
    const words = entry.arguments ?? wordsOf(entry.command ?? '', entry.file);
    build.addCompilation(words, resolve(dirname(path), entry.directory), entry.file, entry.output);
  }
}

function load(path: string, file: string): z.infer<typeof DATABASE> {
  const refusal = (message: string): UserError => new UserError('bad-compile-commands', message, { file });
  if (!statOf(path)?.isFile()) throw refusal('no such file');
  let json: unknown;
  try {
    json = JSON.parse(decodeText(readFileSync(path)));
  } catch (error) {
    throw refusal(`cannot be read as JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`);
  }
  const { data, error } = DATABASE.safeParse(json);
  if (data) return data;
  const [index, key] = error.issues[0]?.path ?? [];
  if (index === undefined) throw refusal('is not a compilation database, which is a list of commands');
  throw refusal(`entry ${Number(index) + 1}${key ? `, "${String(key)}"` : ''}: ${error.issues[0]?.message}`);
}

/** On Windows a backslash separates folders, and escapes only a quote. */
function wordsOf(command: string, file: string): string[] {
  if (/^[A-Za-z]:[/\\]/.test(file)) return splitWords(command.replace(/\\(?!")/g, '/'));
  const commands = splitCommands(command).map(({ words }) => words);
  return commands.find((words) => words.includes('-c')) ?? commands[0] ?? [];
}
