// Makes, edits and merges RTF files.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { emitRtf } from '@george/emit-rtf';
import { paragraph, section } from '@george/model';
import { expect } from 'vitest';
import { writtenIn } from '../../packages/merge/src/core/blocks.ts';
import { allParagraphs } from '../../packages/merge/src/core/text.ts';
import { merger } from '../../packages/merge/src/rtf/index.ts';
import { unstitched } from '../../packages/merge/src/rtf/seams.ts';
import { split } from '../../packages/merge/src/rtf/splitter.ts';
import { everyNode } from './every-node.ts';
import { useOffice } from './office.ts';
import { emitAll, run, scratch } from './tools.ts';

export const bytes = (rtf) => Buffer.from(rtf, 'latin1');
export const raw = (content) => Buffer.from(content).toString('latin1');
export const texts = (content) => allParagraphs(split(content)).flatMap(({ text }) => text || []);
export const objects = (content) => allParagraphs(split(content)).flatMap((one) => one.objects ?? []);
export const said = (words) => [paragraph(words)];

export async function generate(document, context) {
  return merger.stamp((await emitAll(emitRtf, document, context)).files['manual.rtf']);
}

/** The manual with every node, after some changes of its source. */
export function changed(...pairs) {
  const { assets, ...rest } = everyNode;
  const json = pairs.reduce((text, [old, fresh]) => text.replaceAll(old, fresh), JSON.stringify(rest));
  return generate({ ...JSON.parse(json), assets });
}

export function small(...blocks) {
  const chapter = section('chapter', 'own', 'Beginning', [
    paragraph('Some words of introduction.'),
    ...blocks,
  ]);
  return { type: 'root', metadata: { title: 'Small' }, children: [chapter] };
}

export function typed(content, old, text) {
  expect(raw(content)).toContain(old);
  return bytes(raw(content).replace(old, () => text));
}

export async function merge(base, edited, fresh, options) {
  const set = (content) => new Map([['manual.rtf', content]]);
  const { files, report } = await merger.merge({
    base: set(base),
    edited: set(edited),
    fresh: set(fresh),
    ...options,
  });
  const content = files.get('manual.rtf');
  expect(merger.baseIdOf(content)).toBe(merger.baseIdOf(fresh));
  return { content, findings: report.findings, kinds: report.findings.map(({ kind }) => kind) };
}

/** Gives `saved(content, edits)`: the file after LibreOffice has edited and saved it. */
export function useSaving() {
  const office = useOffice();
  return async (content, edits = []) => {
    const path = join(scratch(), 'manual.rtf');
    writeFileSync(path, content);
    await office(path, edits);
    return readFileSync(path);
  };
}

export function expectNoEdit(base, content) {
  const [before, after] = [split(base), split(content)];
  const differences = [...writtenIn(before.blocks, after.blocks), ...writtenIn(after.blocks, before.blocks)];
  expect(differences).toEqual([]);
  expect(merger.baseIdOf(content)).toMatch(/^[\da-f]{32}$/);
  expect(merger.baseIdOf(content)).toBe(merger.baseIdOf(base));
  expect(unstitched(after.source) === raw(content), 'cutting and joining gives the same bytes').toBe(true);
}

/** The file as LibreOffice reads it: `fodt` has its styles and objects, and `pdf` its pages. Gives the path. */
export function converted(content, format) {
  const folder = scratch({ 'manual.rtf': content });
  const profile = `-env:UserInstallation=file://${join(folder, 'profile')}`;
  run('soffice', [profile, '--headless', '--convert-to', format, 'manual.rtf'], { cwd: folder });
  return join(folder, `manual.${format}`);
}
