// Decides which pages there are, and what goes on each.
import {
  type Block,
  type Document,
  FileNames,
  inlineText,
  plainText,
  type Section,
  section,
  type TableRow,
  type Topic,
} from '@george/model';

export interface Page {
  name: string;
  manSection: string;
  /** The file's name, less the section. */
  stem: string;
  /** Several when they are overloads. They hold nothing that has a page of its own. */
  sections: [Section, ...Section[]];
  /** The page that lists this one. */
  parent?: Page;
  /** It was written as a man page, so it keeps its headings, their order, and its header. */
  authored?: boolean;
}

const OPERATOR_WORDS = new Map(
  Object.entries({
    '()': 'call',
    '[]': 'index',
    '->': 'arrow',
    '<=>': 'compare',
    '<<': 'shl',
    '>>': 'shr',
    '==': 'eq',
    '!=': 'ne',
    '<=': 'le',
    '>=': 'ge',
    '&&': 'and',
    '||': 'or',
    '++': 'inc',
    '--': 'dec',
    '""': 'literal',
    '<': 'lt',
    '>': 'gt',
    '=': 'assign',
    '+': 'plus',
    '-': 'minus',
    '*': 'star',
    '/': 'div',
    '%': 'mod',
    '&': 'bitand',
    '|': 'bitor',
    '^': 'xor',
    '~': 'compl',
    '!': 'not',
    ',': 'comma',
  }),
);

const OPERATOR_SIGN = new RegExp(
  [...OPERATOR_WORDS.keys()].map((sign) => sign.replace(/./g, '\\$&')).join('|'),
  'g',
);

/** `Ring::operator+=` becomes `Ring::operator plus assign`, since file names would lose the signs. */
function spelled(name: string): string {
  return name.replace(/(?<=\boperator\b).+/, (signs) =>
    signs.replace(OPERATOR_SIGN, (sign) => ` ${OPERATOR_WORDS.get(sign)}`),
  );
}

export function pathOf({ stem, manSection }: Page): string {
  return `man/man${manSection.charAt(0)}/${stem}.${manSection}`;
}

function isGenerated(block: Block): boolean {
  return block.type === 'contents' || block.type === 'index';
}

/** The blocks less the sections that `leaves` picks, and less the divisions that this leaves empty. */
function pruned(blocks: Block[], leaves: (section: Section) => boolean): Block[] {
  if (!blocks.some((block) => block.type === 'section' || isGenerated(block))) return blocks;
  return blocks.flatMap((block): Block[] => {
    if (block.type !== 'section') return isGenerated(block) ? [] : [block];
    if (leaves(block)) return [];
    const children = pruned(block.children, leaves);
    const emptied = children.length === 0 && block.children.length > 0 && block.role !== 'entry';
    return emptied ? [] : [{ ...block, children }];
  });
}

/** A summary leads to other pages. A row whose entry follows on this one would only say the same twice. */
function withoutRepeats(blocks: Block[]): Block[] {
  if (!blocks.some(({ type }) => type === 'section')) return blocks;
  const summaries = new Map<string | undefined, string>();
  const note = (block: Block): void => {
    if (block.type !== 'section') return;
    summaries.set(block.anchor, block.summary ?? '');
    block.children.forEach(note);
  };
  blocks.forEach(note);
  const repeats = ({ children: [name, ...rest] }: TableRow): boolean => {
    const [first] = name?.children ?? [];
    const link = first?.type === 'paragraph' ? first.children[0] : undefined;
    return link?.type === 'reference' && summaries.get(link.anchor) === rest.map(plainText).join('');
  };
  return blocks.flatMap((block): Block[] => {
    if (block.type !== 'part' || block.name !== 'summary') return [block];
    const children: Block[] = [];
    for (const child of block.children) {
      const rows = child.type === 'table' ? child.children.filter((row) => !repeats(row)) : [];
      if (child.type !== 'table') children.push(child);
      else if (rows.length > 0) children.push({ ...child, children: rows });
      else if (children.at(-1)?.type === 'heading') children.pop();
    }
    return children.length > 0 ? [{ ...block, children }] : [];
  });
}

class PageSet {
  readonly pages = new Map<string, Page>();
  private readonly names = new Map<string, FileNames>();

  add(content: Section, topic: Topic, parent?: Page): Page {
    const manSection = topic.manSection.replace(/[^a-z\d]/gi, '').toLowerCase() || '3';
    const key = `${manSection} ${topic.name}`;
    const known = this.pages.get(key);
    if (known) {
      known.sections.push(content);
      return known;
    }
    const page: Page = {
      name: topic.name,
      manSection,
      stem: this.stemFor(topic.name, manSection),
      sections: [content],
      parent,
      authored: content.children.some((block) => block.type === 'part' && block.name === 'name'),
    };
    this.pages.set(key, page);
    return page;
  }

  private stemFor(name: string, manSection: string): string {
    const names = this.names.get(manSection) ?? new FileNames();
    this.names.set(manSection, names);
    return names.stemFor(spelled(name));
  }
}

function topicFromTitle({ name, title }: Section): Topic {
  return { name: name ?? inlineText(title), manSection: '3' };
}

/** A list of entries has the same title in every manual, so it takes the manual's name before it is installed. */
function chapterTopic(chapter: Section, { metadata }: Document): Topic {
  const topic = topicFromTitle(chapter);
  const isList = chapter.children.every((block) => block.type === 'table' && block.role === 'summary');
  return isList
    ? { ...topic, name: `${metadata.title} ${topic.name.toLowerCase()}`.replace(/\s+/g, '-') }
    : topic;
}

function asSection({ metadata }: Document, children: Block[]): Section {
  return { ...section('chapter', 'document', metadata.title, children), summary: metadata.subtitle };
}

/** A page for each topic, and one for each chapter with text that is in no topic. */
export function topicPages(document: Document): Page[] {
  const set = new PageSet();
  const visit = (node: Section, parent: Page | undefined, isChapter: boolean): void => {
    let page = parent;
    if (node.topic || isChapter) {
      const children = withoutRepeats(pruned(node.children, ({ topic }) => topic !== undefined));
      if (node.topic || children.length > 0) {
        const content = children === node.children ? node : { ...node, children };
        page = set.add(content, node.topic ?? chapterTopic(node, document), parent);
      }
    }
    for (const child of node.children) if (child.type === 'section') visit(child, page, false);
  };
  const opening = document.children.filter((block) => block.type !== 'section');
  visit(asSection(document, opening), undefined, true);
  for (const child of document.children) if (child.type === 'section') visit(child, undefined, true);
  return [...set.pages.values()];
}

/** The whole document on one page. A lone section is the page itself. */
export function singlePage(document: Document): Page {
  const blocks = pruned(document.children, () => false);
  const [first] = blocks;
  const content = blocks.length === 1 && first?.type === 'section' ? first : asSection(document, blocks);
  const page = new PageSet().add(content, content.topic ?? topicFromTitle(content));
  return {
    ...page,
    authored: page.authored || (content.topic !== undefined && content.role === 'chapter' && !content.kind),
  };
}
