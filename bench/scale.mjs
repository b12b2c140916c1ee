// How time and memory grow with the number of entries, in each format and in the merge.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { george, printHead, printRow, shown } from './measure.mjs';

const SIZES = [1000, 10_000, 100_000];
const FORMATS = ['html', 'man', 'docx', 'rtf', 'pdf', 'ps', 'mif', 'xml', 'ildoc', 'tex', 'md', 'txt'];
const ENTRIES_IN_A_HEADER = 100;

function header(unit, verb) {
  const functions = Array.from(
    { length: ENTRIES_IN_A_HEADER - 1 },
    (_, step) => `/**
 * ${step === 0 ? verb : 'Runs'} step ${step} of unit ${unit}, once unit${unit}_step0() has returned.
 * @param state What the steps share.
 * @return ${step === 1 ? 'Nought' : 'Zero'}, or an error code.
 */
int unit${unit}_step${step}(struct unit${unit} *state);
`,
  );
  return `/** The state of unit ${unit}. */\nstruct unit${unit} { int step; };\n${functions.join('')}`;
}

function writeLibrary(folder, entries, verb) {
  mkdirSync(folder, { recursive: true });
  for (let unit = 0; unit < entries / ENTRIES_IN_A_HEADER; unit++)
    writeFileSync(join(folder, `unit${unit}.h`), header(unit, verb));
}

/** Rewords one entry of each header. */
function editDocx(path) {
  const parts = unzipSync(readFileSync(path));
  parts['word/document.xml'] = strToU8(strFromU8(parts['word/document.xml']).replaceAll('Nought', 'Nil'));
  writeFileSync(path, zipSync(parts, { level: 1 }));
}

/** Prints a row for each job, which is given the sources, an empty output folder and the number of entries. */
function growth(title, folder, jobs) {
  const output = join(folder, 'scale-output');
  const library = (entries) => join(folder, `scale-${entries}`);
  printHead(title, 'Entries', ...SIZES.map((size) => size.toLocaleString('en')), 'Last step');
  for (const entries of SIZES) writeLibrary(library(entries), entries, 'Starts');
  for (const [name, job] of jobs) {
    const results = SIZES.map((entries) => {
      rmSync(output, { recursive: true, force: true });
      return job(library(entries), output, entries);
    });
    const [middle, last] = results.slice(-2);
    const step = ['seconds', 'megabytes'].map((key) => `${(last[key] / middle[key]).toFixed(1)} x`);
    printRow(name, ...results.map(shown), step.join(', '));
  }
}

export function scale(folder) {
  const jobs = FORMATS.map((format) => [format, (sources, output) => george(sources, format, output)]);
  growth('Growth', folder, jobs);
}

export function scaleMerge(folder) {
  const job = (sources, output, entries) => {
    george(sources, 'docx', output);
    editDocx(join(output, 'manual.docx'));
    writeLibrary(sources, entries, 'Begins');
    // The largest does not fit Node's usual heap.
    return george(sources, 'docx', output, { node: ['--max-old-space-size=10000'] });
  };
  growth('Growth of the merge', folder, [['docx, merged', job]]);
}
