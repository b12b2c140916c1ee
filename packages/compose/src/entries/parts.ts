// What a comment says, as the blocks and labelled parts of a section.
import {
  type Block,
  type Inline,
  type InlineLike,
  inlineCode,
  inlines,
  inlineText,
  type Part,
  paragraph,
  part,
  type TableRow,
  table,
  tableRow,
} from '@george/model';
import type { Described, Documentation } from '@george/read';
import { groupBy } from '../collections.ts';
import type { Linker, Setting } from '../links/linker.ts';

export function separated(items: InlineLike[][], separator: string): InlineLike[] {
  const joined: InlineLike[] = [];
  for (const item of items) joined.push(separator, ...item);
  return joined.slice(1);
}

export function detail(...children: InlineLike[]): Block {
  return { type: 'paragraph', role: 'detail', children: inlines(children) };
}

/** Nothing, rather than a label over nothing. */
export function partIfAny(name: Part['name'], title: string, children: Block[]): Part[] {
  return children.length > 0 ? [part(name, title, children)] : [];
}

export function fieldsTable(rows: TableRow[]): Block[] {
  return rows.length > 0 ? [table(rows, 'fields')] : [];
}

export function describedRows(
  list: Described[],
  linker: Linker,
  setting: Setting,
  linkNames = false,
): TableRow[] {
  return list.map(({ names, direction, description }) => {
    const shown = names.map((name) =>
      linkNames ? linker.inlines([inlineCode(name)], setting) : [inlineCode(name)],
    );
    const term = paragraph(...separated(shown, ', '), direction ? ` [${direction}]` : '');
    return tableRow([[term], linker.blocks(description, setting)]);
  });
}

/** Bare names run on in one line; sentences each get their own. */
function seeAlsoBlocks(items: Inline[][]): Block[] {
  if (items.length === 0) return [];
  const names = items.every(
    (item) =>
      !/\s/.test(
        inlineText(item)
          .replace(/\(.*\)/, '')
          .trim(),
      ),
  );
  if (!names) return items.map((item) => paragraph(...item));
  return [{ type: 'paragraph', children: inlines(separated(items, ', ')) }];
}

/** The parts that tell how to call something: its parameters, results and exceptions. */
export function callParts(documentation: Documentation, linker: Linker, setting: Setting): Part[] {
  const described = (list: Described[], linkNames = false): Block[] =>
    fieldsTable(describedRows(list, linker, setting, linkNames));
  const { templateParameters, parameters, returns, returnValues, throws } = documentation;
  const parts: Part[] = [];
  if (templateParameters.length > 0)
    parts.push(part('templateParameters', 'Template parameters', described(templateParameters)));
  if (parameters.length > 0) parts.push(part('parameters', 'Parameters', described(parameters)));
  if (returns.length + returnValues.length > 0)
    parts.push(
      part('returns', 'Returns', linker.blocks(returns, setting).concat(described(returnValues, true))),
    );
  if (throws.length > 0) parts.push(part('throws', 'Throws', described(throws, true)));
  return parts;
}

/** The sections that the writer labelled. */
export function labelledParts({ sections }: Documentation, linker: Linker, setting: Setting): Part[] {
  if (sections.length === 0) return [];
  return [...groupBy(sections, ({ title }) => title)].map(([title, namesakes]) => {
    const blocks = namesakes.flatMap(({ children }) => children);
    return part(namesakes[0]?.key ?? '', title, linker.blocks(blocks, setting));
  });
}

export function seeAlsoPart({ seeAlso }: Documentation, linker: Linker, setting: Setting): Part[] {
  return partIfAny(
    'seeAlso',
    'See also',
    seeAlsoBlocks(seeAlso.map((item) => linker.seeAlso(item, setting))),
  );
}

/** All of a comment after its brief, for a thing that has no members to list. */
function remainder(documentation: Documentation, linker: Linker, setting: Setting): Block[] {
  return [
    ...linker.blocks(documentation.body, setting),
    ...callParts(documentation, linker, setting),
    ...partIfAny('members', 'Members', fieldsTable(describedRows(documentation.members, linker, setting))),
    ...labelledParts(documentation, linker, setting),
    ...seeAlsoPart(documentation, linker, setting),
  ];
}

export function wholeText(documentation: Documentation, linker: Linker, setting: Setting): Block[] {
  return [...linker.brief(documentation.brief, setting), ...remainder(documentation, linker, setting)];
}
