// Reads a manual without george: with pandoc where it knows the format, and otherwise as bare text.
import { readFileSync } from 'node:fs';
import { run } from './tools.ts';

const PANDOC = { docx: 'docx', rtf: 'rtf', md: 'gfm', html: 'html', man: 'man' };

function read(format, paths) {
  if (!PANDOC[format]) return paths.map((path) => readFileSync(path, 'utf8')).join('\n');
  const options = ['-f', PANDOC[format], '-t', 'plain', '--wrap=none', '--columns=400'];
  const { stdout, stderr, status } = run('pandoc', [...options, ...paths]);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** All that one format's files say, with single spaces. */
export function readOutside({ format, paths }) {
  const texts = ['docx', 'rtf'].includes(format)
    ? paths.map((path) => read(format, [path]))
    : [read(format, paths)];
  return texts.join(' ').replace(/\s+/g, ' ');
}
