// Comments that open with a section number and are written as flat text, as src2man takes them.
import { type Block, code, type Inline, inlineText, mention, type RawComment } from '@george/model';
import type { CommentOptions, Convention } from '../conventions.ts';
import { type Described, type Documentation, emptyDocumentation, type Subject } from '../documentation.ts';
import { unframe } from '../frame.ts';
import { append } from '../lines.ts';
import { readBlocks } from '../txt2man/blocks.ts';
import { printed } from '../txt2man/escapes.ts';
import { partName, splitNameLine, synopsisText } from '../txt2man/page.ts';
import { type FlatSection, filledTexts, numberedLines } from '../txt2man/sections.ts';
import { learnSynopsis } from '../txt2man/synopsis.ts';
import { styled, Vocabulary } from '../txt2man/words.ts';
import { type PageComment, readPageComment } from './comment.ts';

export { readSourcePages, type SourcePage, type Src2manOptions } from './pages.ts';

const SEEN = /^(\w[\w.:+-]*)(?:\((\d\w*)?\))?$/;

/** One item for each name where the section is a list of names, and else one for each paragraph. */
function seeAlso({ lines }: FlatSection, blocks: Block[]): Inline[][] | undefined {
  const listed = printed(filledTexts(lines).join(',')).replace(/\.$/, '');
  const names = listed.split(/,|(?<=\)) /).filter((name) => name.trim() !== '');
  const items = names.flatMap((typed): Inline[][] => {
    const [whole, name, manSection] = SEEN.exec(typed.trim()) ?? [];
    if (!whole || !name) return [];
    return [[manSection ? { ...mention(name, name), manSection } : mention(name, whole)]];
  });
  if (items.length === names.length) return items;
  const paragraphs = blocks.filter((block) => block.type === 'paragraph');
  return paragraphs.length === blocks.length ? paragraphs.map(({ children }) => children) : undefined;
}

/** A tag list of plain names, as the parameters that it describes. */
function parameters(blocks: Block[]): Described[] | undefined {
  const [list] = blocks;
  if (blocks.length !== 1 || list?.type !== 'definitionList') return undefined;
  const described = list.children.map(({ term, children }) => ({
    names: inlineText(term).split(/, ?/),
    description: children,
  }));
  return described.every(({ names }) => names.every((name) => /^(?:\w+|\.{3})$/.test(name)))
    ? described
    : undefined;
}

function addSection(flat: FlatSection, blocks: Block[], into: Documentation, options: CommentOptions): void {
  const key = partName(flat.title);
  const seen = key === 'seeAlso' ? seeAlso(flat, blocks) : undefined;
  const described = key === 'parameters' || key === 'arguments' ? parameters(blocks) : undefined;
  if (seen) append(into.seeAlso, seen);
  else if (described) append(into.parameters, described);
  else if (key === 'returns') append(into.returns, blocks);
  else {
    const title = printed(flat.title);
    const sentenceCase = title.charAt(0) + title.slice(1).toLowerCase();
    into.sections.push({
      key: key.toLowerCase(),
      title: options.keywords?.get(title) ?? sentenceCase,
      children: blocks,
    });
  }
}

/** Outside the sections for C, a comment is a page of its own, wherever it stands. */
function subjectOf(
  { name, manSection }: PageComment,
  synopsis: string,
  comment: RawComment,
): Subject | undefined {
  if (!/^[239]/.test(manSection)) return { kind: 'page', name, title: name };
  if (comment.placement !== 'free') return undefined;
  if (synopsis === '') return { kind: 'page', name, title: name };
  return { kind: 'symbol', name, declares: synopsis.includes('#define') ? 'macro' : 'function' };
}

function read(comment: RawComment, options: CommentOptions): Documentation[] {
  const documentation = emptyDocumentation();
  const vocabulary = new Vocabulary();
  const page = readPageComment(comment.text, comment.line);
  // The settings can force this convention on a comment that has no section number.
  if (!page)
    return [{ ...documentation, body: readBlocks(numberedLines(unframe(comment.text)), { vocabulary }) }];

  const synopsis = synopsisText(page.synopsis);
  learnSynopsis(synopsis, [page.name], vocabulary);
  const { names, dash, summary } = splitNameLine(page.nameLine.text);
  documentation.brief = styled(dash ? summary : names.slice(page.name.length).trim(), new Vocabulary());
  documentation.body = readBlocks(page.description, { vocabulary });
  for (const flat of page.others)
    addSection(flat, readBlocks(flat.lines, { vocabulary }), documentation, options);
  const subject = subjectOf(page, synopsis, comment);
  // Only an entry has a place for a synopsis.
  if (synopsis && subject?.kind === 'page') documentation.body.unshift(code(printed(synopsis)));
  else if (synopsis) documentation.synopsis = printed(synopsis);
  return [subject ? { ...documentation, subject } : documentation];
}

export const src2man: Convention = {
  detect: ({ text, line }) =>
    /^\s*\/\*\*[ \t]+\d/.test(text) && readPageComment(text, line)?.certain === true,
  read,
};
