import { basename } from 'node:path';
import type { CommentSyntax } from '../symbols.ts';

export interface Syntax extends CommentSyntax {
  /** The programs that a `#!` line may name. */
  interpreter?: RegExp;
  /** What makes a comment of a line when it stands in the first column. */
  firstColumn?: RegExp;
  /** Text that is not code, and in which a comment sign is no comment. */
  literals?: 'here-documents' | 'docstrings';
}

const BUILT_IN: Syntax[] = [
  {
    name: 'shell',
    files: ['.sh', '.bash', '.ksh', '.zsh', '.csh'],
    line: ['#'],
    interpreter: /^(?:ba|da|k|z|t?c|a)?sh$/,
    literals: 'here-documents',
  },
  {
    name: 'perl',
    files: ['.pl', '.pm'],
    line: ['#'],
    block: ['=pod', '=cut'],
    interpreter: /^perl/,
    literals: 'here-documents',
  },
  { name: 'python', files: ['.py'], line: ['#'], interpreter: /^python/, literals: 'docstrings' },
  { name: 'tcl', files: ['.tcl', '.tk'], line: ['#'], interpreter: /^(?:tclsh|wish|expect)/ },
  { name: 'fortran', files: ['.f', '.for', '.ftn', '.f77'], line: ['!'], firstColumn: /^(?:[Cc]|\*+)[>!]?/ },
  { name: 'fortran', files: ['.f90', '.f95', '.f03', '.f08'], line: ['!'] },
  { name: 'ada', files: ['.ads', '.adb', '.ada'], line: ['--'] },
  {
    name: 'make',
    files: ['Makefile', 'GNUmakefile', 'Makefile.am', '.mk', '.mak'],
    line: ['#'],
    interpreter: /^g?make$/,
  },
];

/** The user's own syntaxes come first. */
export function syntaxByName(path: string, own: readonly Syntax[]): Syntax | undefined {
  const name = basename(path).toLowerCase();
  const matches = (file: string): boolean => {
    const wanted = file.toLowerCase().replace(/^\*/, '');
    return wanted.startsWith('.') ? name.endsWith(wanted) : name === wanted;
  };
  return own.find(({ files }) => files.some(matches)) ?? BUILT_IN.find(({ files }) => files.some(matches));
}

/** By the `#!` line at the start of a text. */
export function syntaxByInterpreter(start: string, own: readonly Syntax[]): Syntax | undefined {
  const words = /^\ufeff?#!(.*)/.exec(start)?.[1]?.trim().split(/\s+/) ?? [];
  const program = words.map((word) => basename(word)).find((word) => !/^env$|^-|=/.test(word));
  if (!program) return undefined;
  return (
    own.find(({ name }) => name === program) ?? BUILT_IN.find(({ interpreter }) => interpreter?.test(program))
  );
}
