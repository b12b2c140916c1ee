// A merge that leaves out what is steady must give what a whole merge gives.
// MERGE_RUNS sets the number of histories for each format, and MERGE_SEED the first of them.
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { abridged } from '../packages/merge/src/abridge/index.ts';
import { mergeFiles } from '../packages/merge/src/core/merge.ts';
import { dice, Library } from './support/merge-library.ts';
import { adapters, generate } from './support/merge-project.ts';
import { Writer } from './support/merge-writer.ts';

const FIRST = Number(process.env.MERGE_SEED ?? 0);
const RUNS = Number(process.env.MERGE_RUNS ?? 8);
const FUNCTIONS = 45;
const GENERATIONS = 2;
/** This many writers edit each history of the library. */
const WRITERS = 2;
const FOLDERS = { ildoc: 'interleaf', tex: 'latex', md: 'markdown', txt: 'plain' };

const histories = new Map();

async function historyOf(seed) {
  if (histories.has(seed)) return histories.get(seed);
  const random = dice(seed);
  const library = new Library(random);
  while (library.functions.length < FUNCTIONS) library.add();
  const history = [{ document: await library.compose() }];
  while (history.length <= GENERATIONS) {
    const changes = Array.from({ length: 1 + random.below(4) }, () => library.change());
    history.push({ changes, document: await library.compose() });
  }
  histories.set(seed, history);
  return history;
}

/** Each file, or each part of a zip file, as lines. */
function unpacked(files) {
  const parts = [...files].flatMap(([path, content]) =>
    path.endsWith('.docx')
      ? Object.entries(unzipSync(content)).map(([name, part]) => [`${path}/${name}`, part])
      : [[path, content]],
  );
  return new Map(parts.map(([name, part]) => [name, Buffer.from(part).toString('latin1')]));
}

function expectSameFiles(actual, expected) {
  const [mine, theirs] = [unpacked(actual), unpacked(expected)];
  expect([...mine.keys()].sort()).toEqual([...theirs.keys()].sort());
  for (const [name, text] of theirs) {
    const own = mine.get(name);
    let at = own === text ? text.length : 0;
    while (at < text.length && own[at] === text[at]) at++;
    const around = (all) => all.slice(Math.max(0, at - 200), at + 300);
    expect(around(own), name).toBe(around(text));
  }
}

const sizeOf = (files) => [...unpacked(files).values()].join('').length;

/** Gives the whole merge, and the share of the edited files that the abridged one read, if there was one. */
function compare({ splitter }, cutter, input) {
  const whole = mergeFiles(splitter, input);
  let share = 1;
  const result = abridged(cutter, input, (small, watched) => {
    share = sizeOf(small.edited) / sizeOf(input.edited);
    return mergeFiles(watched(splitter), small);
  });
  expectSameFiles(result.files, whole.files);
  expect(result.report).toEqual(whole.report);
  return { whole, share };
}

for (const adapter of adapters.filter(({ format }) => format !== 'man')) {
  const { format } = adapter;
  const name = `${format}: abridged and whole merges agree in ${RUNS} random histories`;
  test(name, { timeout: 180_000 + RUNS * 5000 }, async () => {
    const { cutter } = await import(`../packages/merge/src/${FOLDERS[format] ?? format}/cut.ts`);
    const [faults, shares] = [[], []];
    for (let seed = FIRST; seed < FIRST + RUNS; seed++) {
      const [first, ...later] = await historyOf(Math.floor(seed / WRITERS));
      const random = dice(-1 - seed);
      const writer = new Writer(adapter, random);
      const log = [];
      let base = await generate(format, first.document);
      let edited = new Map(base);
      try {
        for (const [index, { document, changes }] of later.entries()) {
          const fresh = await generate(format, document);
          for (let count = 1 + random.below(4); count > 0; count--) log.push(writer.edit(edited));
          if (index === 0 && seed % 2 === 1 && adapter.save) {
            edited = new Map([...edited].map(([path, content]) => [path, adapter.save(content)]));
            log.push('save');
          }
          log.push(`source: ${changes.join(', ')}`);
          const options = { explain: true, trackChanges: seed % 4 > 1 && index === 0 };
          const { whole, share } = compare(adapter, cutter, { base, edited, fresh, ...options });
          shares.push(share);
          [base, edited] = [fresh, whole.files];
        }
      } catch (error) {
        if (RUNS === 1) throw Object.assign(error, { message: `${log.join('\n')}\n${error.message}` });
        faults.push(`MERGE_RUNS=1 MERGE_SEED=${seed}: ${error.message}`);
      }
    }
    expect(faults).toEqual([]);
    if (RUNS >= 8) expect(Math.min(...shares)).toBeLessThan(0.7);
  });
}
