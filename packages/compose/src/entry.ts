// The section of one symbol.
import {
  admonition,
  type Block,
  headingRow,
  type IndexTerm,
  inlineCode,
  inlineText,
  paragraph,
  type Section,
  type TableRow,
  type Topic,
  table,
  tableRow,
  text,
} from '@george/model';
import { hierarchyPart } from './diagrams/index.ts';
import { saysSomething } from './documentation.ts';
import { hasTrait, type Item, isRecord, isType, originOf } from './item.ts';
import type { Setting } from './linker.ts';
import type { Manual } from './manual.ts';
import { hasChapter } from './outline.ts';
import {
  briefParagraph,
  callParts,
  closingParts,
  describedRows,
  detail,
  fieldsTable,
  partIfAny,
  wholeText,
} from './parts.ts';
import { inheritedPart, overrideNote, relationParts } from './relations.ts';
import { fieldsOf, signatureOf } from './signature.ts';

/** An unnamed type is shown by its first member. */
export function titleOf({ symbol, members: [first, second] }: Item): string {
  if (symbol.shortName !== '') return symbol.shortName;
  return first
    ? `${symbol.kind} { ${first.symbol.shortName}${second ? ', …' : ''} }`
    : `unnamed ${symbol.kind}`;
}

function kindWord(item: Item): string {
  const special = ['constructor', 'destructor'].find((trait) => hasTrait(item, trait));
  return special ?? item.symbol.kind;
}

export function includeLine({ symbol }: Item, { catalogue }: Manual): string | undefined {
  const file = catalogue.files.get(symbol.file)?.file;
  return file?.isHeader && symbol.kind !== 'namespace' ? `#include <${file.includeName}>` : undefined;
}

/** Constants, variables and the typedefs inside a class are too slight for a page: they stay on their chapter's. */
function topicOf(item: Item, manual: Manual): Topic | undefined {
  const { kind, name, shortName } = item.symbol;
  const slight = kind === 'typedef' && item.parent !== undefined && isRecord(item.parent);
  const standsAlone =
    kind === 'function' || kind === 'namespace' || hasTrait(item, 'function-like') || isType(item);
  if (!standsAlone || slight || shortName === '') return undefined;
  const include = includeLine(item, manual);
  return { name, manSection: '3', ...(include && { preamble: [include] }) };
}

function indexTerms(item: Item): IndexTerm[] {
  const { kind, name, shortName } = item.symbol;
  if (shortName === '' || hasTrait(item, 'constructor') || hasTrait(item, 'destructor')) return [];
  const scope = name.slice(0, -shortName.length).replace(/::$/, '');
  const category = isType(item) ? 'type' : kind === 'enumerator' ? 'constant' : kind;
  return [{ type: 'indexTerm', term: scope ? `${shortName} (${scope})` : shortName, category }];
}

function conditionNote({ symbol, parent }: Item): Block[] {
  if (!symbol.condition || symbol.condition === parent?.symbol.condition) return [];
  return [detail('Available if ', inlineCode(symbol.condition))];
}

function deprecation(item: Item): Block[] {
  const said = item.documentation.body.some(
    (block) => block.type === 'admonition' && block.kind === 'deprecated',
  );
  if (said || !hasTrait(item, 'deprecated')) return [];
  return [admonition('deprecated', 'Deprecated', [paragraph('Its declaration marks it as deprecated.')])];
}

function memberText(member: Item, { linker }: Manual, setting: Setting): Block[] {
  const own = { ...setting, item: member, origin: originOf(member) };
  return [...wholeText(member.documentation, linker, own), ...conditionNote(member)];
}

/** The signature shows every field, so the table has only those of which there is more to say. */
function fieldRows(record: Item, manual: Manual, setting: Setting, path = ''): TableRow[] {
  return fieldsOf(record).flatMap((field) => {
    const name = path + field.symbol.shortName;
    const inner = fieldRows(field, manual, setting, field.symbol.shortName ? `${name}.` : path);
    if (!saysSomething(field.documentation) && conditionNote(field).length === 0) return inner;
    const term = paragraph(inlineCode(field.symbol.shortName ? name : titleOf(field)));
    return [tableRow([[term], memberText(field, manual, setting)]), ...inner];
  });
}

/** A column that would be empty throughout is left out. */
function valuesTable(item: Item, manual: Manual, setting: Setting): Block[] {
  const rows = item.members.map((member) => {
    const { shortName, value } = member.symbol;
    const linked = value ? manual.linker.inlines([inlineCode(value)], setting) : [];
    const name = paragraph(inlineCode(shortName), ...indexTerms(member));
    return [[name], value ? [paragraph(...linked)] : [], memberText(member, manual, setting)];
  });
  if (rows.length === 0) return [];
  const shown = [0, 1, 2].map((column) => rows.some((cells) => cells[column]?.length));
  const kept = <Cell>(cells: Cell[]): Cell[] => cells.filter((_, column) => shown[column]);
  return [
    table(
      [headingRow(kept(['Name', 'Value', 'Description'])), ...rows.map((cells) => tableRow(kept(cells)))],
      'fields',
    ),
  ];
}

function memberParts(item: Item, manual: Manual, setting: Setting): Block[] {
  const unmatched = describedRows(item.documentation.members, manual.linker, setting);
  if (item.symbol.kind === 'enum') {
    return partIfAny('values', 'Values', [...valuesTable(item, manual, setting), ...fieldsTable(unmatched)]);
  }
  const fields = hasChapter(item) ? [] : fieldRows(item, manual, setting);
  return partIfAny('members', 'Members', fieldsTable([...fields, ...unmatched]));
}

/** In a header's chapter or a class's, the reader already knows what to include. */
function includeNote(item: Item, manual: Manual): Block[] {
  const include = includeLine(item, manual);
  const known =
    !hasChapter(item) &&
    (item.parent?.symbol.kind !== 'namespace' || item.relatedTo?.symbol.file === item.symbol.file);
  return include && !known ? [detail(inlineCode(include))] : [];
}

export function symbolSection(item: Item, manual: Manual): Section {
  const { symbol, documentation } = item;
  const { linker } = manual;
  const anchor = manual.targets.anchorOf(item) ?? '';
  const setting = { item, anchor, origin: originOf(item) };
  const chapter = hasChapter(item);
  const topic = topicOf(item, manual);
  return {
    type: 'section',
    role: chapter ? 'chapter' : 'entry',
    anchor,
    title: [text(chapter ? symbol.name : titleOf(item)), ...indexTerms(item)],
    kind: kindWord(item),
    name: symbol.shortName === '' ? titleOf(item) : symbol.name,
    summary: inlineText(documentation.brief),
    ...(topic && { topic }),
    origin: setting.origin,
    children: [
      ...briefParagraph(documentation, linker, setting),
      ...(symbol.kind === 'namespace' || symbol.signature === 'enum'
        ? []
        : [signatureOf(item, linker, setting, !chapter)]),
      ...includeNote(item, manual),
      ...conditionNote(item),
      ...overrideNote(item, manual),
      ...deprecation(item),
      ...linker.blocks(documentation.body, setting),
      ...callParts(documentation, linker, setting),
      ...memberParts(item, manual, setting),
      ...closingParts(documentation, linker, setting),
      ...hierarchyPart(item, manual),
      ...inheritedPart(item, manual),
      ...relationParts(item, manual),
    ],
  };
}
