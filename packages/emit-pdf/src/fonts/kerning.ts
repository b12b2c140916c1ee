// Pair kerning, read straight from a font's GPOS table. A call of fontkit's shaper for each
// pair would take longer than all the rest of a manual's layout.

interface Lazy<Item> {
  get(index: number): Item | undefined;
}

interface Range {
  start: number;
  end: number;
}

type Coverage =
  { version: 1; glyphs: number[] } | { version: 2; rangeRecords: (Range & { startCoverageIndex: number })[] };

type Classes =
  | { version: 1; startGlyph: number; classValueArray: number[] }
  | { version: 2; classRangeRecord: (Range & { class: number })[] };

interface Adjustment {
  value1?: { xAdvance?: number };
}

type PairTable = { coverage: Coverage } & (
  | { version: 1; pairSets: Lazy<(Adjustment & { secondGlyph: number })[]> }
  | { version: 2; classDef1: Classes; classDef2: Classes; classRecords: Lazy<Lazy<Adjustment>> }
);

interface Lookup {
  lookupType: number;
  subTables: (PairTable | { lookupType: number; extension: PairTable })[];
}

export interface PositioningTable {
  featureList?: { tag: string; feature: { lookupListIndexes: number[] } }[];
  lookupList: Lazy<Lookup>;
}

const PAIR_LOOKUP = 2;

function rangeOf<Found extends Range>(ranges: Found[], glyph: number): Found | undefined {
  return ranges.find(({ start, end }) => start <= glyph && glyph <= end);
}

function coverageIndex(coverage: Coverage, glyph: number): number {
  if (coverage.version === 1) return coverage.glyphs.indexOf(glyph);
  const range = rangeOf(coverage.rangeRecords, glyph);
  return range ? range.startCoverageIndex + glyph - range.start : -1;
}

function classOf(classes: Classes, glyph: number): number {
  if (classes.version === 1) return classes.classValueArray[glyph - classes.startGlyph] ?? 0;
  return rangeOf(classes.classRangeRecord, glyph)?.class ?? 0;
}

/** The first table of a lookup that knows the pair decides. */
function adjustment(tables: PairTable[], left: number, right: number): number {
  for (const table of tables) {
    const index = coverageIndex(table.coverage, left);
    if (index < 0) continue;
    const pair =
      table.version === 1
        ? table.pairSets.get(index)?.find(({ secondGlyph }) => secondGlyph === right)
        : table.classRecords.get(classOf(table.classDef1, left))?.get(classOf(table.classDef2, right));
    if (pair) return pair.value1?.xAdvance ?? 0;
  }
  return 0;
}

function pairTables(lookup: Lookup | undefined): PairTable[] {
  return (lookup?.subTables ?? []).flatMap((table) => {
    if ('extension' in table) return table.lookupType === PAIR_LOOKUP ? [table.extension] : [];
    return lookup?.lookupType === PAIR_LOOKUP ? [table] : [];
  });
}

/** Gives the change to the advance of the left glyph of a pair, in the font's units. */
export function pairKerning(table: PositioningTable | undefined): (left: number, right: number) => number {
  const features = table?.featureList?.filter(({ tag }) => tag === 'kern') ?? [];
  const indexes = new Set(features.flatMap(({ feature }) => feature.lookupListIndexes));
  const lookups = [...indexes].map((index) => pairTables(table?.lookupList.get(index)));
  return (left, right) => lookups.reduce((sum, tables) => sum + adjustment(tables, left, right), 0);
}
