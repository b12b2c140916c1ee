import { StableIds } from '../word/ids.ts';
import type { ListDefinition, ListLevel, ListPlace, Sequence, WordDocument } from '../word/model.ts';
import { twips } from '../word/model.ts';
import { DECLARATION, element, group, MAIN_NAMESPACE, setting, styleId } from './xml.ts';

/** Word keeps the id of a list in 16 bits. */
const ID_RANGE = 30_000;

function levelXml({ format, text, left, hanging, style }: ListLevel, level: number): string {
  const content = [
    setting('w:start', 1),
    setting('w:numFmt', format),
    setting('w:pStyle', style && styleId(style)),
    setting('w:suff', hanging === 0 ? 'nothing' : undefined),
    setting('w:lvlText', text),
    setting('w:lvlJc', 'left'),
    group('w:pPr', element('w:ind', { 'w:left': twips(left), 'w:hanging': twips(hanging) })),
  ];
  return element('w:lvl', { 'w:ilvl': level }, content.join(''));
}

export class Numbering {
  private readonly ids = new StableIds(ID_RANGE);

  /** The `w:numPr` of a style, or of a paragraph in a list that counts by itself. */
  properties(place: ListPlace | Sequence): string {
    const id = this.ids.of('key' in place ? place.key : place.definition.name);
    return group('w:numPr', setting('w:ilvl', place.level), setting('w:numId', id));
  }

  part({ lists, sequences }: WordDocument): string {
    const definitions = lists.map(({ name, levels }) =>
      element(
        'w:abstractNum',
        { 'w:abstractNumId': this.ids.of(name) },
        setting('w:multiLevelType', 'multilevel') + levels.map(levelXml).join(''),
      ),
    );
    const plain = lists.map((definition) => this.instance(definition.name, definition));
    const restarted = sequences.map(({ key, definition, level, start }) =>
      this.instance(
        key,
        definition,
        element('w:lvlOverride', { 'w:ilvl': level }, setting('w:startOverride', start)),
      ),
    );
    return (
      DECLARATION + element('w:numbering', MAIN_NAMESPACE, [...definitions, ...plain, ...restarted].join(''))
    );
  }

  private instance(key: string, definition: ListDefinition, override = ''): string {
    const content = setting('w:abstractNumId', this.ids.of(definition.name)) + override;
    return element('w:num', { 'w:numId': this.ids.of(key) }, content);
  }
}
