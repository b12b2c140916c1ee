// Reads a command line as the shell's getopts does, for the commands that stand in for older tools.
import { parseArgs } from 'node:util';
import { UserError } from '@george/project';

export interface CommandLine {
  /** The options in the order given: `p`, `to`. One that takes no value has the value ''. */
  options: [name: string, value: string][];
  operands: string[];
  has(name: string): boolean;
  /** The value that was given last. */
  value(name: string): string | undefined;
  values(name: string): string[];
}

/**
 * `letters` is as for getopts (`hpt:`), and `words` lists long options in the same way (`['to:']`).
 * Flags may be joined (`-pT`, `-s3`), and `--` ends them. `--help` stands for `-h`.
 */
export function getopt(command: string, args: string[], letters: string, words: string[] = []): CommandLine {
  const specs = [...(letters.match(/.:?/g) ?? []), ...words];
  const takesValue = new Map(specs.map((spec) => [spec.replace(/:$/, ''), spec.endsWith(':')]));
  const config = Object.fromEntries(
    [...takesValue].map(([name, valued]) => [name, { type: valued ? 'string' : 'boolean' } as const]),
  );
  const refusal = (problem: string): UserError =>
    new UserError('bad-option', `${problem}; see george ${command} -h`);

  const { tokens, positionals } = parseArgs({ args, options: config, strict: false, tokens: true });
  const options = tokens.flatMap((token): CommandLine['options'] => {
    if (token.kind !== 'option') return [];
    const name = token.name === 'help' ? 'h' : token.name;
    const valued = takesValue.get(name);
    if (valued === undefined) throw refusal(`${command} has no option ${token.rawName}`);
    if (valued && token.value === undefined) throw refusal(`${token.rawName} needs a value`);
    if (!valued && token.value !== undefined) throw refusal(`${token.rawName} takes no value`);
    return [[name, token.value ?? '']];
  });
  const values = (wanted: string): string[] =>
    options.filter(([name]) => name === wanted).map(([, value]) => value);
  return {
    options,
    operands: positionals,
    has: (name) => values(name).length > 0,
    value: (name) => values(name).at(-1),
    values,
  };
}
