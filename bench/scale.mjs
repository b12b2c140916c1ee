// How time and memory grow with the number of entries, in each format and in the merge.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { george, printHead, printRow, shown } from './measure.mjs';

const SIZES = (process.env.SIZES ?? '1000,10000,100000').split(',').map(Number);
const FORMATS = (process.env.FORMATS ?? 'html,man,docx,rtf,pdf,ps,mif,xml,ildoc,tex,md,txt').split(',');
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

/** Rewords one entry of each header, wherever the output has it. */
function edit(output) {
  const reworded = (bytes) =>
    Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll('Nought', 'Nil'), 'latin1');
  for (const entry of readdirSync(output, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (!entry.isFile() || path.includes('.george')) continue;
    const bytes = readFileSync(path);
    if (path.endsWith('.docx')) {
      const parts = unzipSync(bytes);
      parts['word/document.xml'] = reworded(parts['word/document.xml']);
      writeFileSync(path, zipSync(parts, { level: 1 }));
    } else if (bytes.includes('Nought')) writeFileSync(path, reworded(bytes));
  }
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
    const [middle, last = middle] = results.filter(Boolean).slice(-2);
    const step = ['seconds', 'megabytes'].map((key) => `${(last[key] / middle[key]).toFixed(1)} x`);
    printRow(name, ...results.map((result) => (result ? shown(result) : 'refused')), step.join(', '));
  }
}

export function scale(folder) {
  const jobs = FORMATS.map((format) => [format, (sources, output) => george(sources, format, output)]);
  growth('Growth', folder, jobs);
}

/** Two entries in a hundred differ: the writer reworded one, and the source another. */
export function scaleMerge(folder) {
  const [sources, output] = [join(folder, 'scale-sources'), join(folder, 'scale-output')];
  const entries = SIZES.at(-1);
  printHead(
    `A merge of ${entries.toLocaleString('en')} entries`,
    'Format',
    'Fresh build',
    'Merge',
    'Time',
    'Memory',
  );
  for (const format of FORMATS.filter((name) => name !== 'pdf' && name !== 'ps')) {
    rmSync(output, { recursive: true, force: true });
    writeLibrary(sources, entries, 'Starts');
    const fresh = george(sources, format, output);
    edit(output);
    writeLibrary(sources, entries, 'Begins');
    const merged = george(sources, format, output, { flags: ['--json'] });
    const { kept, findings } = JSON.parse(merged.stdout).formats[0].merge;
    if (kept < 1 || findings.length > 0) throw new Error(`the ${format} manual was not merged cleanly`);
    const ratios = ['seconds', 'megabytes'].map((key) => `${(merged[key] / fresh[key]).toFixed(2)} x`);
    printRow(format, shown(fresh), shown(merged), ...ratios);
  }
}
