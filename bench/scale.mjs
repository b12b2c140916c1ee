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

export function scale(folder) {
  const output = join(folder, 'scale-output');
  const library = (entries) => join(folder, `scale-${entries}`);
  const row = (title, run) => {
    const results = SIZES.map((entries) => {
      rmSync(output, { recursive: true, force: true });
      return run(entries);
    });
    const [middle, last] = results.slice(-2);
    const growth = ['seconds', 'megabytes'].map((key) => `${(last[key] / middle[key]).toFixed(1)} x`);
    printRow(title, ...results.map(shown), growth.join(', '));
  };
  printHead('Growth', 'Entries', ...SIZES.map((size) => size.toLocaleString('en')), 'Last step');
  for (const entries of SIZES) writeLibrary(library(entries), entries, 'Starts');
  for (const format of FORMATS) row(format, (entries) => george(library(entries), format, output));
  row('docx, merged', (entries) => {
    george(library(entries), 'docx', output);
    editDocx(join(output, 'manual.docx'));
    writeLibrary(library(entries), entries, 'Begins');
    return george(library(entries), 'docx', output);
  });
}
