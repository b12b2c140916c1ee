// Random edits against random changes of the source, through generations, in every format.
// MERGE_RUNS sets the number of histories for each format, and MERGE_SEED the first of them.
import { loadMerger } from '@george/merge';
import { expect, test } from 'vitest';
import { entriesOf } from '../packages/merge/src/core/entries.ts';
import { tally } from '../packages/merge/src/core/sequences.ts';
import { allParagraphs, textOfAll } from '../packages/merge/src/core/text.ts';
import { dice, Library } from './support/merge-library.ts';
import { adapters, generate } from './support/merge-project.ts';
import { splitOnce, Writer } from './support/merge-writer.ts';

const FIRST = Number(process.env.MERGE_SEED ?? 0);
const GENERATIONS = 3;
/** Making a manual costs more than merging it, so this many writers edit each history of the library. */
const WRITERS = 5;

const histories = new Map();

/** The library's manual in each generation. All formats share them. */
async function historyOf(seed) {
  if (histories.has(seed)) return histories.get(seed);
  const random = dice(seed);
  const library = new Library(random);
  const history = [{ document: await library.compose() }];
  while (history.length <= GENERATIONS) {
    const names = new Map(library.functions.map((one) => [one, one.name]));
    const changes = Array.from({ length: 1 + random.below(4) }, () => library.change());
    const renames = [...names].map(([one, name]) => [name, one.name]);
    history.push({ changes, renames, document: await library.compose() });
  }
  histories.set(seed, history);
  return history;
}

function differing(a, b) {
  const same = (path) => a.has(path) && b.has(path) && Buffer.compare(a.get(path), b.get(path)) === 0;
  return [...new Set([...a.keys(), ...b.keys()])].filter((path) => !same(path));
}

const textsIn = (adapter, files) =>
  [...files.keys()]
    .sort()
    .flatMap((path) => allParagraphs(splitOnce(adapter, files.get(path))).map(({ text }) => text));
const entriesIn = (adapter, files) =>
  [...files].flatMap(([path, content]) => entriesOf(path, splitOnce(adapter, content)));
const wordsIn = (texts, prefix) =>
  (texts.join(' ').match(new RegExp(`\\b(?:${prefix})\\d+`, 'g')) ?? []).sort();

/** Every word of the user's stands once; every change of the source is applied or reported. */
function checkWords(adapter, { base, edited, fresh }, { files, report }, copies) {
  const [before, yours, theirs, result] = [base, edited, fresh, files].map((set) => textsIn(adapter, set));
  expect(wordsIn(result, 'uw'), 'the user’s words').toEqual(wordsIn(yours, 'uw'));
  const reported = report.findings.flatMap((finding) => finding.theirs);
  const known = new Set(wordsIn([...before, ...result, ...reported], 'sw|fn|arg'));
  expect(
    wordsIn(theirs, 'sw|fn|arg').filter((word) => !known.has(word)),
    'the source’s new words',
  ).toEqual([]);
  // A word of which the user has made copies is the user's.
  const [given, had, has] = [before, yours, result].map((texts) => tally(wordsIn(texts, 'sw')));
  // An orphan keeps the whole of a table in which one cell was edited.
  const orphans = entriesIn(adapter, files).filter(({ title }) =>
    report.findings.some(({ kind, entry }) => kind === 'orphan' && entry === title),
  );
  const kept = [
    ...report.findings.map((one) => one.yours),
    ...orphans.map(({ blocks }) => textOfAll(blocks)),
  ];
  const excused = new Set(wordsIn([...theirs, ...kept, ...copies], 'sw'));
  const stale = wordsIn(before, 'sw').filter(
    (word) =>
      !excused.has(word) &&
      has.has(word) &&
      had.get(word) <= given.get(word) &&
      has.get(word) >= had.get(word),
  );
  expect(stale, 'the words that the source removed').toEqual([]);
}

/** The function under whose heading each of the user's words stands. */
function placesIn(adapter, files) {
  return new Map(
    entriesIn(adapter, files).flatMap(({ title, blocks }) =>
      wordsIn([textOfAll(blocks)], 'uw').map((word) => [word, /^fn\d+/.exec(title)?.[0]]),
    ),
  );
}

/** An edit follows its function, or stays under the old heading. It never passes to another function. */
function checkPlaces(adapter, edited, merged, renames) {
  const [before, after] = [placesIn(adapter, edited), placesIn(adapter, merged)];
  const strays = [...before].filter(([word, name]) => {
    const now = after.get(word);
    return name && now !== name && !renames.some(([old, next]) => old === name && next === now);
  });
  expect(strays, 'words that left their function').toEqual([]);
}

/** With no edits the result is the fresh file, and a file that was only saved reads as the fresh one. */
async function checkUnedited(adapter, merger, base, fresh) {
  expect(differing((await merger.merge({ base, edited: base, fresh })).files, fresh)).toEqual([]);
  if (!adapter.save) return;
  const edited = new Map([...base].map(([path, content]) => [path, adapter.save(content)]));
  const { files, report } = await merger.merge({ base, edited, fresh });
  expect({ kept: report.kept, findings: report.findings }).toEqual({ kept: 0, findings: [] });
  expect(textsIn(adapter, files)).toEqual(textsIn(adapter, fresh));
}

async function checkHistory(adapter, merger, manuals, random, log) {
  const writer = new Writer(adapter, random);
  let manual = manuals[0].files;
  for (const [index, { files: fresh, changes, renames }] of manuals.slice(1).entries()) {
    const base = manuals[index].files;
    const edited = new Map(manual);
    for (let count = 1 + random.below(4); count > 0; count--) log.push(writer.edit(edited));
    log.push(`source: ${changes.join(', ')}`);
    const same = await merger.merge({ base, edited, fresh: base });
    expect(differing(same.files, edited), 'with no change of the source').toEqual([]);
    const result = await merger.merge({ base, edited, fresh });
    checkWords(adapter, { base, edited, fresh }, result, writer.copies);
    checkPlaces(adapter, edited, result.files, renames);
    adapter.check?.(result.files);
    manual = result.files;
    const again = await merger.merge({ base: fresh, edited: manual, fresh });
    expect(differing(again.files, manual), 'in a second build').toEqual([]);
  }
}

for (const adapter of adapters) {
  const runs = Number(process.env.MERGE_RUNS ?? adapter.runs ?? 40);
  const name = `${adapter.format}: no edit and no change is lost in ${runs} random histories`;
  test(name, { timeout: 180_000 + runs * 2000 }, async () => {
    const merger = await loadMerger(adapter.format);
    const faults = [];
    let manuals = [];
    for (let seed = FIRST; seed < FIRST + runs; seed++) {
      const log = [];
      try {
        if (seed === FIRST || seed % WRITERS === 0) {
          manuals = [];
          for (const { document, ...step } of await historyOf(Math.floor(seed / WRITERS)))
            manuals.push({ ...step, files: await generate(adapter.format, document) });
          for (const [index, { files }] of manuals.slice(1).entries())
            await checkUnedited(adapter, merger, manuals[index].files, files);
        }
        await checkHistory(adapter, merger, manuals, dice(-1 - seed), log);
      } catch (error) {
        if (runs === 1) throw Object.assign(error, { message: `${log.join('\n')}\n${error.message}` });
        faults.push(`MERGE_RUNS=1 MERGE_SEED=${seed}: ${error.message}`);
      }
    }
    expect(faults).toEqual([]);
  });
}
