// The list tables. Each numbered list has a definition of its own, since LibreOffice ignores an override's start.
import { StableIds } from '../word/ids.ts';
import {
  type ListLevel,
  type ListPlace,
  type Paragraph,
  type Sequence,
  twips,
  type WordDocument,
} from '../word/model.ts';
import { escapeRtf } from './syntax.ts';

/** Finds what `Lists.place` writes. */
export const LIST_PLACE = /\\ls\d+\\ilvl\d+/;

const FORMATS = { decimal: 0, bullet: 23 };
const FOLLOWED_BY = { tab: 0, nothing: 2 };

function byte(value: number): string {
  return `\\'${value.toString(16).padStart(2, '0')}`;
}

/** The text starts with its length, and a level's number is a byte whose place is listed beside it. */
function levelRtf({ format, text, left, hanging }: ListLevel, start: number): string {
  const units = text.match(/%\d|./gs) ?? [];
  const label = units.map((unit) => (unit.length > 1 ? byte(Number(unit[1]) - 1) : escapeRtf(unit)));
  const places = units.flatMap((unit, index) => (unit.length > 1 ? byte(index + 1) : []));
  return [
    `{\\listlevel\\levelnfc${FORMATS[format]}\\leveljc0\\levelstartat${start}`,
    `\\levelfollow${hanging ? FOLLOWED_BY.tab : FOLLOWED_BY.nothing}`,
    `{\\leveltext${byte(units.length)}${label.join('')};}{\\levelnumbers${places.join('')};}`,
    `\\fi${-twips(hanging)}\\li${twips(left)}}`,
  ].join('');
}

function keyOf(place: ListPlace | Sequence): string {
  return 'key' in place ? place.key : place.definition.name;
}

export class Lists {
  private places: (ListPlace | Sequence)[] = [];
  private numbers = new Map<string, number>();
  private readonly counts = new Map<string, number[]>();

  /** Numbers the lists. Until then only `label` may be asked. */
  define({ lists, sequences }: WordDocument): void {
    this.places = [...lists.map((definition) => ({ definition, level: 0 })), ...sequences];
    this.numbers = new Map(this.places.map((place, index) => [keyOf(place), index + 1]));
  }

  place(place: ListPlace | Sequence): string {
    return `\\ls${this.numbers.get(keyOf(place))}\\ilvl${place.level}`;
  }

  /** The bullet or number of the next item as text, for a reader that knows no lists. */
  label({ style, sequence }: Paragraph): string {
    const place = sequence ?? style.format.list;
    // The number of a heading would tie its markup to its position.
    if (!place || style.format.outlineLevel) return '';
    const counts = this.counts.get(keyOf(place)) ?? [];
    this.counts.set(keyOf(place), counts);
    counts[place.level] = (counts[place.level] ?? (sequence?.start ?? 1) - 1) + 1;
    const text = place.definition.levels[place.level]?.text ?? '';
    return `{\\listtext ${escapeRtf(text.replace(/%\d/, String(counts[place.level])))}\\tab}`;
  }

  tables(): string {
    const ids = new StableIds();
    const definitions = this.places.map((place) => {
      const levels = place.definition.levels.map((level, index) =>
        levelRtf(level, 'start' in place && index === place.level ? place.start : 1),
      );
      const id = ids.of(keyOf(place));
      return `{\\list\\listtemplateid${id}${levels.join('')}\\listid${id}}\n`;
    });
    const overrides = [...this.numbers].map(
      ([key, number]) => `{\\listoverride\\listid${ids.of(key)}\\listoverridecount0\\ls${number}}\n`,
    );
    return `{\\*\\listtable\n${definitions.join('')}}\n{\\*\\listoverridetable\n${overrides.join('')}}\n`;
  }
}
