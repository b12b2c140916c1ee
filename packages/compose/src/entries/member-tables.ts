// The tables of a record's fields and an enum's values.
import { type Block, headingRow, inlineCode, paragraph, type TableRow, table, tableRow } from '@george/model';
import { saysSomething } from '../catalogue/documentation.ts';
import { hasChapter, type Item, originOf } from '../catalogue/item.ts';
import type { Setting } from '../links/linker.ts';
import type { Manual } from '../manual.ts';
import { indexTerms, titleOf } from '../outline/titles.ts';
import { describedRows, detail, fieldsTable, partIfAny, wholeText } from './parts.ts';
import { fieldsOf } from './signature.ts';

export function conditionNote({ symbol, parent }: Item): Block[] {
  if (!symbol.condition || symbol.condition === parent?.symbol.condition) return [];
  return [detail('Available if ', inlineCode(symbol.condition))];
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

export function memberParts(item: Item, manual: Manual, setting: Setting): Block[] {
  if (item.members.length + item.documentation.members.length === 0) return [];
  const unmatched = describedRows(item.documentation.members, manual.linker, setting);
  if (item.symbol.kind === 'enum') {
    return partIfAny('values', 'Values', [...valuesTable(item, manual, setting), ...fieldsTable(unmatched)]);
  }
  const fields = hasChapter(item) ? [] : fieldRows(item, manual, setting);
  return partIfAny('members', 'Members', fieldsTable([...fields, ...unmatched]));
}
