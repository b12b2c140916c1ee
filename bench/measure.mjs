// Runs george and Doxygen as whole processes, and gives their wall time and peak memory.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** Every symbol, two threads, no Graphviz, no source listings. */
const DOXYGEN_OPTIONS = {
  RECURSIVE: 'YES',
  EXTRACT_ALL: 'YES',
  QUIET: 'YES',
  HAVE_DOT: 'NO',
  VERBATIM_HEADERS: 'NO',
  NUM_PROC_THREADS: 2,
  GENERATE_HTML: 'YES',
  GENERATE_LATEX: 'NO',
};

function measure(command, input) {
  // What the last run left to be written must not slow this one.
  spawnSync('sync');
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync('time', ['-f', '\n%M', ...command], {
    input,
    // Node would read these certificates at every start, and george uses no network.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error || status !== 0) throw new Error(`${command.join(' ')}: ${error?.message ?? stderr.slice(-500)}`);
  return { seconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024, stdout };
}

export function george(sources, format, output, { flags = [] } = {}) {
  return measure([process.execPath, CLI, 'build', sources, '-f', format, '-o', output, ...flags]);
}

export function doxygen(sources, output) {
  const options = { ...DOXYGEN_OPTIONS, INPUT: `"${sources}"`, OUTPUT_DIRECTORY: `"${output}"` };
  const settings = Object.entries(options).map(([name, value]) => `${name}=${value}\n`);
  return measure([process.env.DOXYGEN ?? 'doxygen', '-'], settings.join(''));
}

/** The median time and the highest peak. */
export function summary(runs) {
  const times = runs.map(({ seconds }) => seconds).sort((a, b) => a - b);
  return { seconds: times[times.length >> 1], megabytes: Math.max(...runs.map((run) => run.megabytes)) };
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(title, ...cells) {
  console.log(`\n## ${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

export function shown({ seconds, megabytes }) {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s, ${Math.round(megabytes)} MB`;
}

export function verdict(value, limit, unit) {
  return `${limit} ${unit}: ${value <= limit ? 'met' : 'missed'}`;
}
