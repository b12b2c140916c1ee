// Sowing's doctext, the convention of PETSc and MPICH.
import {
  type Block,
  type DefinitionItem,
  type Inline,
  inlineText,
  type Part,
  paragraph,
  type RawComment,
} from '@george/model';
import type { CommentOptions, Convention } from '../conventions.ts';
import { type Described, type Documentation, emptyDocumentation, type Subject } from '../documentation.ts';
import { Draft } from '../draft.ts';
import { textOf } from '../frame.ts';
import { fileUnder, ownRubric, type Rubric, teamRubric, usualRubric } from '../labels/rubrics.ts';
import { append } from '../lines.ts';
import { readBody } from './body.ts';
import { headOf, type Marked, markedComment, numbered } from './comments.ts';
import { type DoctextPage, readPage } from './page.ts';

export { type FileOptions, type FilePage, readDoctextFile } from './file.ts';

export const doctext: Convention = { detect, read };

/** In another language the markers stand inside that language's comment, a blank from its sign. */
function markedIn({ text, stripped }: RawComment): Marked | undefined {
  return markedComment(stripped ? text.trim() : text);
}

/** The annotations of Splint and ACSL have the same markers as a function's comment, but no name line. */
function detect(comment: RawComment): boolean {
  const marked = markedIn(comment);
  if (marked?.kind !== '@') return marked !== undefined;
  const { name, hasDash, body } = headOf(marked.content, comment.line);
  return /^[A-Za-z_]/.test(name) && (hasDash || body.some(({ text }) => /^[+.] |^\.seealso/.test(text)));
}

/** MPICH's quotes, in a comment that shows no sign of PETSc's Markdown. */
function usesQuoteFormat(text: string): boolean {
  return (
    /(?<![\w'])'[A-Za-z_][\w()]{2,}'|\w''[a-z]/.test(text) &&
    !/`\w*(?:_|[a-z][A-Z]|\(\))\w*(?:\(\))?`/.test(text)
  );
}

function read(comment: RawComment, options: CommentOptions): Documentation[] {
  const { file, line } = comment;
  const marked = markedIn(comment);
  const pageOptions = { ...options, quoteFormat: usesQuoteFormat(comment.text) };
  const draft = new Draft();
  if (!marked) {
    const warn = (at: number, code: string, message: string): void =>
      options.report({ level: 'warning', code, message, file, line: at });
    const lines = numbered(textOf(comment), line);
    for (const part of readBody(lines, { ...pageOptions, warn })) addPart(draft, part, false, options);
    return draft.finish();
  }
  const page = readPage(marked, { file, line }, pageOptions);
  if (!page) return [emptyDocumentation()];
  draft.startSubject(subjectOf(page, comment));
  draft.current.brief = page.summary;
  for (const part of page.parts) addPart(draft, part, 'SEJ'.includes(page.kind), options);
  return draft.finish();
}

function subjectOf({ kind, name, aliases }: DoctextPage, { stripped }: RawComment): Subject {
  if (kind === 'D') return { kind: 'page', name, title: [name, ...aliases].join(', ') };
  // In a language with no parser, no declaration will be found.
  if (stripped && (kind === '@' || kind === 'P')) return { kind: 'symbol', name, declares: 'function' };
  return { kind: 'symbol', name, ...(kind === 'M' && { declares: 'macro' as const }) };
}

function rubricOf({ name, title }: Part, { keywords }: CommentOptions): Rubric {
  const usual = usualRubric(name);
  // Notes are most of what such a comment says, too much for a box.
  const hasField = usual && /^(?:description|parameters|returns)$/.test(usual.role);
  const key = /^(?:examples?|(?:example |sample )?usage)$/.test(name) ? 'examples' : name;
  return teamRubric(name, keywords) ?? (hasField ? usual : ownRubric(key, title));
}

function addPart(draft: Draft, part: Part, isType: boolean, options: CommentOptions): void {
  const { current } = draft;
  const [first] = part.children;
  if (part.name === 'synopsis' && first?.type === 'code') {
    current.synopsis = current.synopsis ? `${current.synopsis}\n${first.value}` : first.value;
    return;
  }
  const rubric = rubricOf(part, options);
  // Any line that ends in a colon is a title, so one with nothing under it may be a sentence.
  if (!first && rubric.role === 'section' && part.title.includes(' ') && part.name !== 'seeAlso')
    current.body.push(paragraph(`${part.title}:`));
  const holdsMembers = isType && /^(?:description|values|members|fields)$/.test(part.name);
  const rest = part.children.filter((block) => {
    if (part.name === 'seeAlso') return !takeSeeAlso(current, block);
    if (rubric.role === 'parameters') return !takeDescribed(current.parameters, block, rubric.direction);
    return !(holdsMembers && takeDescribed(current.members, block));
  });
  const isRemark =
    part.name === 'seeAlso' || (rubric.role === 'parameters' && rest.length < part.children.length);
  append(current.body, isRemark ? rest : fileUnder(draft, rubric, rest));
}

function takeSeeAlso({ seeAlso }: Documentation, block: Block): boolean {
  if (block.type !== 'paragraph') return false;
  const names = block.children.filter((node) => node.type !== 'text' || node.value !== ', ');
  const isRow = names.every(({ type }) => type !== 'text');
  append(seeAlso, isRow ? names.map((node): Inline[] => [node]) : [block.children]);
  return true;
}

function takeDescribed(target: Described[], block: Block, direction?: Described['direction']): boolean {
  if (block.type !== 'definitionList') return false;
  const namesOf = ({ term }: DefinitionItem): string[] => inlineText(term).split(/ *, */);
  if (!block.children.every((item) => namesOf(item).every((name) => /^(?:\w+|\.\.\.)$/.test(name))))
    return false;
  for (const item of block.children)
    target.push({ names: namesOf(item), ...(direction && { direction }), description: item.children });
  return true;
}
