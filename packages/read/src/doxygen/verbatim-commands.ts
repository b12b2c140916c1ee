// Commands that enclose text which is not prose, or which is hidden.
import { code, inlineCode } from '@george/model';
import { codeText, collapseSpaces, hangingCodeText } from '../lines.ts';
import { INCLUSIONS } from './inclusions.ts';
import { each, type Masker, type Scanner, sourceFrom } from './scanner.ts';

function endOf(name: string): RegExp {
  return new RegExp(String.raw`[@\\]${name}\b`, 'g');
}

function takeBody(scanner: Scanner, start: number, end: string): string | undefined {
  const { cursor } = scanner;
  const body = cursor.takeUntil(endOf(end));
  // With no end, one in mid-sentence is only a word, as in "the @code parameter".
  if (body !== undefined || !cursor.startsLine(start) || cursor.peek(/:/y)) return body;
  scanner.report(
    start,
    'warning',
    'unclosed-command',
    `no @${end} follows, so the block runs to the end of the comment`,
  );
  return cursor.takeUntil(/$/g);
}

function verbatim(end: string, defaultLanguage?: string): Masker {
  return (scanner, start) => {
    const language = scanner.cursor
      .take(/\{\.?([\w+#]+)\}| \{\.([\w+#]+)\}/y)
      ?.slice(1)
      .find(Boolean);
    const body = takeBody(scanner, start, end);
    if (body === undefined) return undefined;
    const source = sourceFrom(scanner, start);
    const value = hangingCodeText(body.split('\n'));
    if (!body.includes('\n') && !scanner.cursor.startsLine(start))
      return scanner.atoms.inline(source, inlineCode(value));
    return value ? scanner.atoms.block(source, code(value, language ?? defaultLanguage)) : '';
  };
}

const FORMULA_ENDS = new Map([
  ['$', /[@\\]f\$/g],
  ['(', /[@\\]f\)/g],
  ['[', /[@\\]f\]/g],
  ['{', /[@\\]f\}/g],
]);

const formula: Masker = (scanner, start) => {
  const { cursor, atoms } = scanner;
  const [opener = '', environment] = cursor.take(/\{([\w*]+)\}\{?|[$([]/y) ?? [];
  const end = FORMULA_ENDS.get(opener.charAt(0));
  const body = end && cursor.takeUntil(end);
  if (body === undefined) return undefined;
  const source = sourceFrom(scanner, start);
  if (opener === '$' || opener === '(') return atoms.inline(source, inlineCode(collapseSpaces(body).trim()));
  const value = codeText(body.split('\n'));
  return atoms.block(
    source,
    code(environment ? `\\begin{${environment}}\n${value}\n\\end{${environment}}` : value, 'latex'),
  );
};

function forOneFormat(name: string): [string, Masker] {
  const masker: Masker = (scanner, start) => {
    if (scanner.cursor.takeUntil(endOf(`end${name}`)) === undefined) return undefined;
    scanner.report(
      start,
      'warning',
      'raw-output',
      `@${name} holds the markup of one format, and is left out`,
    );
    return '';
  };
  return [name, masker];
}

const CONDITION = /(?: +(?:\([^\n]{0,200}\)|!?[\w-]+))?/y;
const BRANCH = /[@\\](if|ifnot|elseif|else|endif)\b/g;

/** Passes a branch that is off, up to the `@else` or `@endif` of its own level. No label is ever on. */
function skipBranch({ cursor }: Scanner, ends: readonly string[]): string | undefined {
  for (let depth = 0; cursor.takeUntil(BRANCH) !== undefined; ) {
    const name = /[a-z]+$/.exec(cursor.before(7))?.[0] ?? '';
    if (depth === 0 && ends.includes(name)) return '';
    if (name === 'if' || name === 'ifnot') depth++;
    else if (name === 'endif') depth--;
  }
  return undefined;
}

function branch(ends: readonly string[]): Masker {
  return (scanner) => {
    if (scanner.hasUnclosedBranch) return undefined;
    const mask = skipBranch(scanner, ends);
    scanner.hasUnclosedBranch = mask === undefined;
    return mask;
  };
}

const keptBranch: Masker = ({ cursor }) => cursor.take(CONDITION) && '';

const conditional: Masker = (scanner, start) =>
  scanner.cursor.peek(/ +\(?!/y) ? keptBranch(scanner, start) : branch(['else', 'endif'])(scanner, start);

function container(closing: boolean): Masker {
  return (scanner, start) =>
    scanner.atoms.hold({
      kind: 'tag',
      source: sourceFrom(scanner, start),
      name: 'div',
      closing,
      attributes: new Map(),
    });
}

export const VERBATIM_COMMANDS: ReadonlyMap<string, Masker> = new Map([
  ['code', verbatim('endcode')],
  ['verbatim', verbatim('endverbatim', 'text')],
  ['dot', verbatim('enddot', 'dot')],
  ['msc', verbatim('endmsc', 'msc')],
  ['startuml', verbatim('enduml', 'plantuml')],
  ['f', formula],
  ['parblock', container(false)],
  ['endparblock', container(true)],
  ['if', conditional],
  ['ifnot', keptBranch],
  ...each('else elseif', branch(['endif'])),
  ...['latexonly', 'manonly', 'rtfonly', 'xmlonly', 'docbookonly'].map(forOneFormat),
  ...INCLUSIONS,
  ...each<Masker>(
    'htmlonly endhtmlonly endif secreflist endsecreflist',
    ({ cursor }) => cursor.take(/(?:\[block\])?/y) && '',
  ),
  ...each<Masker>('noop', ({ cursor }) => cursor.take(/.*/y) && ''),
]);
