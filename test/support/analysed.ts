import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { analyse } from '@george/analyse';
import { onTestFinished } from 'vitest';

/** A folder with these files in it, which lasts until the test ends. */
export function sourceFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), 'george-sources-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const flatten = (symbols) => symbols.flatMap((symbol) => [symbol, ...flatten(symbol.members)]);

/** The analysis of some files, with the views of it that tests compare. */
export async function analysed(files, options = {}) {
  const messages = [];
  const report = ({ file, line, code }) => messages.push([file, line, code].filter(Boolean).join(':'));
  const analysis = await analyse({ paths: ['.'], cwd: sourceFolder(files), report, ...options });
  const all = flatten(analysis.symbols);
  const code = all.filter(({ kind }) => kind !== 'macro');
  const words = ({ text }) => text.replace(/^[\s/*!<]+|[\s/*]+$/gm, '');
  return {
    ...analysis,
    all,
    messages,
    /** These two leave macros out. */
    names: code.map(({ name }) => name),
    signatures: code.map(({ signature }) => signature),
    get: (wanted) => all.find(({ name }) => name === wanted),
    /** The words of each symbol's comments, for those that have any. */
    comments: Object.fromEntries(
      all
        .filter(({ comments }) => comments.length > 0)
        .map(({ name, comments }) => [name, comments.map(words).join('|')]),
    ),
    free: analysis.files.flatMap(({ comments }) => comments.map(words)),
  };
}

export const c = (text, options) => analysed({ 'a.h': text }, options);
export const cpp = (text, options) => analysed({ 'a.hpp': text }, options);
