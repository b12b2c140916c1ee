// Commands that own the paragraph after them.
import { type AdmonitionKind, admonition, type Block, inlines, paragraph, strong } from '@george/model';
import type { Described } from '../documentation.ts';
import { fileUnder, ownRubric } from '../labels/rubrics.ts';
import { append } from '../lines.ts';
import { type BlockCommand, effect, type Use } from './command.ts';
import { spelling } from './mentions.ts';
import { each } from './scanner.ts';
import { addSeeAlso } from './see-also.ts';
import { STRUCTURE_COMMANDS, titleOf } from './structure-commands.ts';

const DIRECTION = String.raw`(?: *\[ *((?:in|out|inout|optional)(?:[ ,/|-]+(?:in|out|optional))*) *\])?`;
const NAME = String.raw`(?:\.\.\.|[*&]{0,3}[\p{L}\p{N}_$]+(?:(?:\.|->)\w+)*(?:\.\.\.|\[\w*\])?|\x60[^\x60\n]{1,80}\x60|<\w+>)`;
const GAP = String.raw`(?: +|(?<=\]))?(?:\n *)?(?<![a-z])(?:[@\\][pac] )?`;
const SEPARATOR = String.raw`(?: *:(?!:)| +(?:--?|–|—)(?=\s)|[,.](?=\s))?`;
// `x,y` and `x, y  text` are two names, but in `x, the width` the comma ends the only one.
const NAMES = `${NAME}(?:,${NAME}|, (?!(?:the|an?|if|which|or|and|must|may|can|this|in|to|an|is|true|optional) )(?![A-Z][a-z]+ [a-z])${NAME})*`;
const PARAMETER = new RegExp(`${DIRECTION}${GAP}(${NAMES})${DIRECTION}${SEPARATOR}`, 'uy');
// The empty first group stands for the direction, so that all described names have the same arguments.
const VALUE = new RegExp(
  String.raw`()${GAP}(?:[@\\]ref )?("[^"\n]*"|\x60[^\x60\n]*\x60|[<>=!]=? ?-?\d+|(?![@\\])\S*[^\s:,])${SEPARATOR}`,
  'uy',
);

function directionOf(typed = ''): Pick<Described, 'direction'> {
  const [isIn, isOut] = [typed.includes('in'), typed.includes('out')];
  if (!isIn && !isOut) return {};
  return { direction: isIn && isOut ? 'in,out' : isIn ? 'in' : 'out' };
}

function described(field: 'parameters' | 'templateParameters' | 'returnValues' | 'throws'): BlockCommand {
  const isParameter = field === 'parameters' || field === 'templateParameters';
  const namesOf = (typed: string): string[] => {
    if (/^\w+$/.test(typed)) return [typed];
    return isParameter
      ? typed.split(/, ?/).map((name) => name.replace(/^[`<*&]+|(?:[`>]|\[\w*\]|(?<=\w)\.\.\.)$/g, ''))
      : [spelling(typed.replace(/^(["`])(.*)\1$/, '$2'))];
  };
  const apply = effect(({ draft, arguments: [before, names = '', after], blocks }) =>
    draft.current[field].push({
      names: namesOf(names),
      ...directionOf(before || after),
      description: blocks,
    }),
  );
  return { argument: isParameter ? PARAMETER : VALUE, paragraph: 'attached', apply };
}

function notice(kind: AdmonitionKind, title: string): BlockCommand {
  return { paragraph: 'attached', apply: ({ blocks }) => [admonition(kind, title, blocks)] };
}

function section(key: string, title: string): BlockCommand {
  return {
    paragraph: 'attached',
    apply: effect(({ draft, blocks }) => blocks.length > 0 && draft.addSection(key, title, blocks)),
  };
}

function brief({ draft: { target }, blocks }: Use): Block[] {
  const [first, ...rest] = blocks;
  if (first?.type !== 'paragraph' || target.brief.length > 0) return blocks;
  target.brief = inlines(first.children);
  return rest;
}

/** On a page it stays in its place; in an entry it becomes a section. */
function titledParagraph(use: Use): Block[] {
  const { draft, blocks } = use;
  const title = titleOf(use).replace(/:$/, '');
  if (title === '') return blocks;
  const isPage = /^(?:main)?page$|^group$/.test(draft.current.subject?.kind ?? '');
  if (isPage || blocks.length === 0) return [paragraph(strong(title)), ...blocks];
  const key = title.toLowerCase();
  draft.addSection(key === 'example' ? 'examples' : key, title, blocks);
  return [];
}

const crossReference: BlockCommand = {
  argument: / +\w+ +"([^"\n]*)" +"[^"\n]*"/y,
  paragraph: 'attached',
  apply: effect(({ draft, arguments: [title = ''], blocks }) =>
    draft.addSection(title.toLowerCase(), title, blocks),
  ),
};

/** Stands for any of a team's own commands. No comment can spell it. */
export const KEYWORD = '(keyword)';

const keyword: BlockCommand = {
  paragraph: 'loose',
  apply: ({ draft, arguments: [key = '', title = ''], blocks }) =>
    fileUnder(draft, ownRubric(key, title), blocks),
};

export const BLOCK_COMMANDS: ReadonlyMap<string, BlockCommand> = new Map<string, BlockCommand>([
  ...each<BlockCommand>('brief short', { paragraph: 'loose', apply: brief }),
  ['details', { apply: () => undefined }],
  ['param', described('parameters')],
  ['tparam', described('templateParameters')],
  ['retval', described('returnValues')],
  ...each('throw throws exception', described('throws')),
  ...each<BlockCommand>('return returns result', {
    paragraph: 'attached',
    apply: effect(({ draft, blocks }) => append(draft.current.returns, blocks)),
  }),
  ...each<BlockCommand>('see sa seealso', {
    paragraph: 'attached',
    apply: ({ draft, blocks }) => addSeeAlso(draft.current, blocks),
  }),
  ['note', notice('note', 'Note')],
  ...each('remark remarks', notice('note', 'Remark')),
  ['warning', notice('warning', 'Warning')],
  ['attention', notice('warning', 'Attention')],
  ['important', notice('warning', 'Important')],
  ['bug', notice('warning', 'Bug')],
  ['deprecated', notice('deprecated', 'Deprecated')],
  ['todo', notice('todo', 'To do')],
  ['since', section('since', 'Since')],
  ['pre', section('pre', 'Preconditions')],
  ['post', section('post', 'Postconditions')],
  ['invariant', section('invariant', 'Invariants')],
  ...each('author authors', section('author', 'Author')),
  ['version', section('version', 'Version')],
  ['date', section('date', 'Date')],
  ['copyright', section('copyright', 'Copyright')],
  ['test', section('test', 'Test')],
  ['threadsafety', section('thread safety', 'Thread safety')],
  ['extends', { ...section('extends', 'Extends'), leadsLine: true }],
  ['implements', { ...section('implements', 'Implements'), leadsLine: true }],
  ['example', { ...section('examples', 'Examples'), paragraph: 'loose', leadsLine: true }],
  ['par', { hasTitle: true, paragraph: 'loose', apply: titledParagraph }],
  [KEYWORD, keyword],
  ['xrefitem', crossReference],
  ...STRUCTURE_COMMANDS,
]);
