import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeLines } from '../../../../test/support/lines-format.ts';

const step = fc.record({ kind: fc.nat(7), at: fc.nat(999), to: fc.nat(999) });
const generation = fc.record({
  edits: fc.array(step, { maxLength: 4 }),
  changes: fc.array(step, { maxLength: 4 }),
});

/** Gives words that occur nowhere else. */
function vocabulary(prefix) {
  let count = 0;
  return (length = 1) => Array.from({ length }, () => `${prefix}${count++}`).join(' ');
}

function entry(words) {
  const name = words();
  return `## ${name} {${name}}\n${words(6)}.\n${words(5)} the end.\n|${words()};|${words(4)};|\n|${words()};|${words(4)};|\n`;
}

function move(list, from, to) {
  list.splice(to % list.length, 0, ...list.splice(from, 1));
}

function mutate(text, { kind, at, to }, words, bySource) {
  const entries = text.split(/^(?=#)/m);
  const index = at % entries.length;
  const lines = entries[index].split(/(?<=\n)/);
  const line = 1 + (to % Math.max(1, lines.length - 1));
  const found = (lines[line] ?? '').match(/\bs\d+/g) ?? [];
  const word = new RegExp(`\\b${found[at % found.length]}\\b`);
  if (kind === 0 && lines[line]) lines[line] = lines[line].replace(word, words());
  if (kind === 1 && lines[line]) lines[line] = lines[line].replace(word, `$& ${words(2)}`);
  if (kind === 2) lines.splice(line, 0, `${words(4)}.\n`);
  if (kind === 3 && !/\bu\d/.test(lines[line])) lines.splice(line, 1);
  if (kind === 4) lines.push(bySource ? entry(words) : `### ${words()}\n${words(3)}\n`);
  if (kind === 5 && bySource) lines[0] = lines[0].replace(/s\d+/g, words());
  entries[index] = lines.join('');
  if (kind === 6 && entries.length > 1 && !/\bu\d/.test(entries[index])) entries.splice(index, 1);
  if (kind === 7) move(entries, index, to);
  return entries.join('');
}

function wordsIn(text, prefix) {
  return (text.replace(/\{.*\}/g, '').match(new RegExp(`\\b${prefix}\\d+`, 'g')) ?? []).sort();
}

function check(body) {
  const numRuns = Number(process.env.MERGE_RUNS ?? 300);
  fc.assert(fc.property(fc.array(generation, { minLength: 1, maxLength: 4 }), body), { seed: 7, numRuns });
}

test('through generations, the user’s words stand once and each change is applied or reported', () => {
  check((generations) => {
    const [theirs, yours] = [vocabulary('s'), vocabulary('u')];
    let base = [1, 2, 3, 4].map(() => entry(theirs)).join('');
    let manual = base;
    for (const { edits, changes } of generations) {
      const edited = edits.reduce((text, one) => mutate(text, one, yours, false), manual);
      const fresh = changes.reduce((text, one) => mutate(text, one, theirs, true), base);
      const { text, report } = mergeLines(base, edited, fresh);
      expect(wordsIn(text, 'u')).toEqual(wordsIn(edited, 'u'));
      const shown = wordsIn([text, ...report.findings.map((finding) => finding.theirs)].join(' '), 's');
      const old = wordsIn(base, 's');
      expect(wordsIn(fresh, 's').filter((word) => !old.includes(word) && !shown.includes(word))).toEqual([]);
      expect(mergeLines(base, edited, base).text).toBe(edited);
      expect(mergeLines(fresh, text, fresh).text).toBe(text);
      [base, manual] = [fresh, text];
    }
  });
});

test('a manual that was saved but not edited becomes the fresh one', () => {
  check((generations) => {
    const words = vocabulary('s');
    let base = [1, 2, 3, 4].map(() => entry(words)).join('');
    for (const { changes } of generations) {
      const fresh = changes.reduce((text, one) => mutate(text, one, words, true), base);
      const { text, kinds } = mergeLines(base, `Saved.\n${base}`, fresh);
      expect({ text, kinds }).toEqual({ text: `Saved.\n${fresh}`, kinds: [] });
      base = fresh;
    }
  });
});
