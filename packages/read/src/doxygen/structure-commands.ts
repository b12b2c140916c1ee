// Commands that say what a comment is about, and where that belongs.
import { inlineText, paragraph } from '@george/model';
import type { Documentation, Subject } from '../documentation.ts';
import { append } from '../lines.ts';
import { readHeading } from '../prose/blocks.ts';
import { readInline } from '../prose/inline.ts';
import { type BlockCommand, effect, type Use } from './command.ts';
import { referenceTo, SYMBOL } from './mentions.ts';
import { each } from './scanner.ts';

const LABEL = / +([\p{L}\p{N}_][\p{L}\p{N}_:.+/-]*)/uy;
const DECLARATION = / +((?:[^\n(]*\([^()]{0,1000}\))?(?:(?! [@\\][a-z{])[^\n])*)/y;
// After a class may come its header, and the name to show for that.
const CLASS =
  / +([\p{L}_][\p{L}\p{N}_:]*(?:<[^\n]{0,200}?>(?=\s|$))?)(?: +["<]?[\w/.-]+\.\w+[">]?(?=\s|$)){0,2}/uy;
const FILE = /(?: +([\w./\\+-]*[./]\w[\w+]*(?=\s|$)|[\w-]+$)(?: +[-:](?= ))?)?/my;
const COPIED = new RegExp(String.raw`\s+([\w/-]+\.\w+|${SYMBOL})(?: *const\b)?\.?`, 'uy');

export function titleOf({ title, prose }: Use): string {
  return inlineText(readInline(title, prose));
}

function titled(kind: Subject['kind'], argument?: RegExp, adds = false): BlockCommand {
  const apply = effect((use) => {
    const title = titleOf(use);
    use.draft.startSubject({
      kind,
      name: use.arguments[0] ?? '',
      ...(title && { title }),
      ...(adds && { adds }),
    });
  });
  return { leadsLine: true, argument, hasTitle: true, apply };
}

function named(kind: Subject['kind'], argument: RegExp): BlockCommand {
  const apply = effect(
    ({ draft, arguments: [name = ''] }) => (name || kind === 'file') && draft.startSubject({ kind, name }),
  );
  return { leadsLine: true, argument, apply };
}

/** The name that a declaration declares. */
function declaredName(declaration: string): string {
  const head = declaration.slice(0, 500);
  const operator = /(?<![\w:])[\w:]*\boperator\b *(?:\(\)|[^(]*)/.exec(head)?.[0];
  if (operator) return operator.trim();
  const pointer = /^[^(]*\([\w :]*[*&^] *([\w:]+)\) *[([]/.exec(head)?.[1];
  if (pointer) return pointer;
  let bare = head;
  for (let depth = 0; depth < 8; depth++) bare = bare.replace(/<[^<>]*>/g, '');
  return (
    bare
      .split(/[(=[;]/, 1)[0]
      ?.match(/[\p{L}\p{N}_:~]+/gu)
      ?.at(-1) ?? declaration
  );
}

function declare({ draft, arguments: [typed = ''] }: Use): void {
  const declaration = typed.replace(/\s+/g, ' ').trim();
  const name = declaredName(declaration);
  if (name) draft.startSubject({ kind: 'symbol', name, ...(name !== declaration && { declaration }) });
}

const overload: BlockCommand = {
  argument: /(?: +([^\n(]*\(.*))?/y,
  apply(use) {
    declare(use);
    return [paragraph('An overload, which differs only in the arguments that it accepts.')];
  },
};

function heading(depth: number): BlockCommand {
  return {
    leadsLine: true,
    argument: LABEL,
    hasTitle: true,
    apply: ({ arguments: [label = ''], title, prose }) => [
      readHeading(title.trim() || label, depth, prose, label),
    ],
  };
}

function copy(what: Documentation['copies'][number]['what']): BlockCommand {
  const apply = effect(({ draft, arguments: [name = ''] }) =>
    draft.current.copies.push({ target: referenceTo(name).target ?? name, what }),
  );
  return { argument: COPIED, apply };
}

function setting(
  change: (documentation: Documentation, argument: string) => unknown,
  argument?: RegExp,
): BlockCommand {
  return { argument, apply: effect((use) => change(use.draft.current, use.arguments[0] ?? '')) };
}

/** These tune Doxygen's own output, or repeat what the declaration says. */
const WITHOUT_EFFECT =
  'callgraph hidecallgraph callergraph hidecallergraph showrefby hiderefby showrefs hiderefs showinitializer ' +
  'hideinitializer nosubgrouping tableofcontents public protected publicsection protectedsection privatesection static pure';

export const STRUCTURE_COMMANDS: [string, BlockCommand][] = [
  ...each<BlockCommand>('fn var typedef property def', {
    leadsLine: true,
    argument: DECLARATION,
    apply: effect(declare),
  }),
  ...each(
    'class struct union enum namespace interface concept',
    named('symbol', new RegExp(`${CLASS.source}|$`, 'muy')),
  ),
  ...each('file dir', named('file', FILE)),
  ['defgroup', titled('group', LABEL)],
  ...each('addtogroup weakgroup', titled('group', LABEL, true)),
  ['page', titled('page', LABEL)],
  ['mainpage', titled('mainpage')],
  ['name', titled('members', /(?!:)/y)],
  ['overload', overload],
  ...['section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph'].map(
    (name, index): [string, BlockCommand] => [name, heading(index + 1)],
  ),
  ['copydoc', copy('all')],
  ['copybrief', copy('brief')],
  ['copydetails', copy('details')],
  [
    'ingroup',
    setting(({ groups }, names) => append(groups, names.trim().split(/[ ,]+/)), /((?: +[\w.-]+,?)+)/y),
  ],
  ['{', setting(({ braces }) => braces.push('open'))],
  ['}', setting(({ braces }) => braces.push('close'))],
  ['cond', { ...setting(({ conditions }) => conditions.push('open'), /.*/y), leadsLine: true }],
  ['endcond', setting(({ conditions }) => conditions.push('close'))],
  ...each(
    'relates related relatesalso relatedalso memberof',
    setting((documentation, name) => Object.assign(documentation, { relates: name }), CLASS),
  ),
  ['inheritdoc', setting((documentation) => Object.assign(documentation, { inherits: true }))],
  [
    'private',
    { ...setting((documentation) => Object.assign(documentation, { internal: true })), leadsLine: true },
  ],
  [
    'internal',
    { apply: effect(({ draft, isFollowedBy }) => draft.startInternal(isFollowedBy('endinternal'))) },
  ],
  ['endinternal', { apply: effect(({ draft }) => draft.endInternal()) }],
  ['headerfile', { leadsLine: true, argument: /.*/y, apply: () => undefined }],
  ...each<BlockCommand>(WITHOUT_EFFECT, {
    leadsLine: true,
    argument: /(?:\{[^{}\n]{0,100}\})?/y,
    apply: () => undefined,
  }),
];
