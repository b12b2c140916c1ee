import { resolve } from 'node:path';
import type { Language } from '../symbols.ts';

/** What a compiler was told that bears on how a file is read. Paths are absolute. */
export interface Flags {
  /** In the order of the search. */
  includeDirs: string[];
  /** Those of them that hold other people's headers. */
  systemDirs: string[];
  /** `NAME` or `NAME=VALUE`. */
  defines: string[];
  undefines: string[];
  /** The operands of `-include`, with the folder in which they are first looked for. */
  forced: { name: string; folder: string }[];
  language: Language | undefined;
  /** As they were given, for the chapter on the build. */
  written: string[];
}

/** What one run of a compiler or linker reads and makes. */
export interface Invocation {
  flags: Flags;
  operands: string[];
  output: string | undefined;
  stage: 'preprocess' | 'compile' | 'link';
}

const READING_OPTION = /^(-isystem|-iquote|-idirafter|-include|-imacros|--include=|--?std=|-[DUIx])(.*)$/s;
const TAKES_OPERAND =
  /^(?:-M[FTQJ]|-[LlTuz]|-X(?:linker|assembler)|-arch|-target|-isysroot|--sysroot|-include-pch|-framework|-rpath|-R|-version-info|--param|-install_name)$/;

const STANDARDS = new Map([
  ...Object.entries({
    98: 199711,
    '03': 199711,
    '0x': 201103,
    11: 201103,
    '1y': 201402,
    14: 201402,
    '1z': 201703,
    17: 201703,
    '2a': 202002,
    20: 202002,
    '2b': 202302,
    23: 202302,
  }).map(([name, date]) => [`++${name}`, `__cplusplus=${date}L`] as const),
  ...Object.entries({ 99: 199901, 11: 201112, 17: 201710, 18: 201710, '2x': 202311, 23: 202311 }).map(
    ([name, date]) => [name, `__STDC_VERSION__=${date}L`] as const,
  ),
]);

/** Reads the words of a command, of which the first is the compiler. */
export function readInvocation([program = '', ...given]: readonly string[], folder: string): Invocation {
  const flags: Flags = {
    includeDirs: [],
    systemDirs: [],
    defines: [],
    undefines: [],
    forced: [],
    language: /\+\+[^/\\]*$/.test(program) ? 'c++' : undefined,
    written: [],
  };
  const invocation: Invocation = { flags, operands: [], output: undefined, stage: 'link' };
  const words = /(?:^|[-/\\])cl(?:\.exe)?$/i.test(program)
    ? given.map(fromMicrosoft)
    : given.flatMap(unwrapped);
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as string;
    const [, option, joined] = READING_OPTION.exec(word) ?? [];
    if (TAKES_OPERAND.test(word)) at++;
    else if (option) apply(flags, option, joined || (words[++at] ?? ''), folder);
    else if (word.startsWith('-o')) invocation.output = resolve(folder, word.slice(2) || (words[++at] ?? ''));
    else if (/^-(?:E|MM?)$/.test(word)) invocation.stage = 'preprocess';
    else if (/^-[cS]$/.test(word) && invocation.stage === 'link') invocation.stage = 'compile';
    else if (!word.startsWith('-')) invocation.operands.push(word);
  }
  flags.includeDirs.push(...flags.systemDirs);
  return invocation;
}

function unwrapped(word: string): string[] {
  if (word === '-Xclang' || word === '-Xpreprocessor') return [];
  return word.startsWith('-Wp,') ? word.split(',').filter((part) => /^-[DUI]/.test(part)) : [word];
}

function fromMicrosoft(word: string): string {
  return word
    .replace(/^[-/]FI/, '-include')
    .replace(/^[-/]Fo/, '-o')
    .replace(/^[-/]std:/, '-std=')
    .replace(/^[-/]external:I/, '-isystem')
    .replace(/^\/(?!Users\/)(?=[DUI]|c$)/, '-');
}

function apply(flags: Flags, option: string, value: string, folder: string): void {
  flags.written.push(option.length === 2 || option.endsWith('=') ? option + value : `${option} ${value}`);
  if (option === '-D' || option === '-U') {
    const name = nameOf(value);
    flags.defines = flags.defines.filter((define) => nameOf(define) !== name);
    flags.undefines = flags.undefines.filter((other) => other !== name);
    (option === '-D' ? flags.defines : flags.undefines).push(value);
  } else if (option === '-I' || option === '-iquote') flags.includeDirs.push(resolve(folder, value));
  else if (option === '-isystem' || option === '-idirafter') flags.systemDirs.push(resolve(folder, value));
  else if (option === '-x')
    flags.language = value.startsWith('c++') ? 'c++' : /^c(?:-header)?$/.test(value) ? 'c' : undefined;
  else if (option.endsWith('std=')) applyStandard(flags, value.replace(/^(?:c|gnu)/, ''));
  else flags.forced.push({ name: value, folder });
}

function applyStandard(flags: Flags, version: string): void {
  const define = STANDARDS.get(version);
  if (define) flags.defines.push(define);
  else if (version === '89' || version === '90') flags.undefines.push('__STDC_VERSION__');
}

function nameOf(define: string): string {
  return define.replace(/[=(].*/s, '');
}
