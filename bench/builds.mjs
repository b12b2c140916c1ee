// First builds against Doxygen's HTML, and a rebuild after one header has changed.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from './corpus.mjs';
import { doxygen, george, printHead, printRow, shown, summary, verdict } from './measure.mjs';

/** By the corpus that Doxygen is given. Each has george's corpus and format, and the most that it should take. */
const TARGETS = {
  'libgit2-dev': [
    { name: 'libgit2-dev', format: 'html', ratio: 1, megabytes: 250 },
    { name: 'libgit2-dev', format: 'man', ratio: 1, megabytes: 250 },
    { name: 'libgit2-dev', format: 'pdf', ratio: 4, megabytes: 400 },
  ],
  'libpoco-dev': [
    { name: 'libpoco-dev', format: 'html', ratio: 0.5, megabytes: 500 },
    { name: 'libpoco-dev', format: 'docx', ratio: 0.5, megabytes: 500 },
    { name: 'llvm-14-dev', format: 'html', ratio: 3, megabytes: 1536 },
  ],
};

export function firstBuilds(folder, rounds) {
  printHead('First builds', 'Corpus', 'Format', 'george', 'Doxygen', 'Ratio', 'Time target', 'Memory target');
  let count = 0;
  // A folder each, since deleting thousands of files slows whatever runs next.
  const output = () => join(folder, `first-${count++}`);
  for (const [baseline, targets] of Object.entries(TARGETS)) {
    const results = Array.from({ length: rounds }, () => ({
      theirs: doxygen(corpus(baseline), output()),
      ours: targets.map(({ name, format }) => george(corpus(name), format, output())),
    }));
    const theirs = summary(results.map((result) => result.theirs));
    for (const [index, target] of targets.entries()) {
      const ours = summary(results.map((result) => result.ours[index]));
      const ratio = ours.seconds / theirs.seconds;
      printRow(
        target.name,
        target.format,
        shown(ours),
        shown(theirs) + (target.name === baseline ? '' : ` (${baseline})`),
        ratio.toFixed(2),
        verdict(ratio, target.ratio, 'x'),
        verdict(ours.megabytes, target.megabytes, 'MB'),
      );
    }
  }
}

/** No target names these, so they show how far the tuning carries. */
const OTHERS = ['libnvme-dev', 'libsfml-dev', 'libsdl2-dev', 'libicu-dev', 'libssl-dev'];

export function otherBuilds(folder, rounds) {
  printHead('Other libraries', 'Corpus', 'george', 'Doxygen', 'Ratio');
  for (const name of OTHERS) {
    const results = Array.from({ length: rounds }, (_, round) => ({
      theirs: doxygen(corpus(name), join(folder, `${name}-theirs-${round}`)),
      ours: george(corpus(name), 'html', join(folder, `${name}-ours-${round}`)),
    }));
    const [ours, theirs] = ['ours', 'theirs'].map((whose) => summary(results.map((result) => result[whose])));
    printRow(name, shown(ours), shown(theirs), (ours.seconds / theirs.seconds).toFixed(2));
  }
}

export function rebuild(folder, rounds) {
  const sources = join(folder, 'poco');
  const header = join(sources, 'Poco/Net/HTTPCookie.h');
  cpSync(corpus('libpoco-dev'), sources, { recursive: true });
  const original = readFileSync(header, 'utf8');
  const results = Array.from({ length: rounds }, (_, round) => {
    const output = join(folder, `rebuild-${round}`);
    writeFileSync(header, original);
    const first = george(sources, 'html', output);
    writeFileSync(header, original.replace(/(\/\/\/ Returns the)/, '$1 very'));
    return { first, second: george(sources, 'html', output) };
  });
  rmSync(sources, { recursive: true });
  const [first, second] = ['first', 'second'].map((which) => summary(results.map((result) => result[which])));
  const ratio = second.seconds / first.seconds;
  printHead('One POCO header changed', 'First build', 'Rebuild', 'Ratio', 'Target', 'Files');
  const files = results[0].second.stdout.trim().split(/ {2,}/).at(-1);
  printRow(shown(first), shown(second), ratio.toFixed(2), verdict(ratio, 0.33, 'x'), files);
}
