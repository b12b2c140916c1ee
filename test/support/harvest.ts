// A small library whose manual a writer edits, and what each format then says.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { paragraphsOf } from '../../packages/merge/src/core/text.ts';
import { build } from '../../packages/project/src/build.ts';
import { harvest } from '../../packages/project/src/harvest/index.ts';
import { filesIn, snapshot } from './cli.ts';
import { adapter as docx } from './merge-adapters/docx.ts';
import { textAt } from './merge-writer.ts';
import { scratch } from './tools.ts';

export const RING = `/** @file
 * Rings of slots. */

/**
 * Opens a ring.
 *
 * Memory comes from the **heap**, as for ring_close(). It is never moved.
 *
 * - first point
 * - second point
 *
 * @note Slow at times.
 * @param len slots wanted
 * @param flags unused
 * @param hint unused
 * @return a handle
 * @see ring_close
 */
int ring_open(int len, int flags, int hint);

/** Closes a ring.
 *
 * Waiting readers are woken. */
void ring_close(int r);

int ring_bare(void);

/** Modes. */
enum mode { FAST, /**< Drops items. */ SAFE };

/** Limits. */
enum { RING_MOST = 8 /**< The largest size. */ };
`;

export const count = (text, words) => text.replace(/\s+/g, ' ').split(words).length - 1;

const escaped = (words) => words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** WordprocessingML. A string that is no markup is a run. */
export const w = {
  run: (words, format = '') =>
    `<w:r><w:rPr>${format}</w:rPr><w:t xml:space="preserve">${escaped(words)}</w:t></w:r>`,
  p: (content, style = 'BodyText') =>
    `<w:p><w:pPr><w:pStyle w:val="${style}"/></w:pPr>${[content]
      .flat()
      .map((one) => (/^<[wm]:/.test(one) ? one : w.run(one)))
      .join('')}</w:p>`,
  row: (...cells) =>
    `<w:tr>${cells.map((cell) => `<w:tc>${cell.startsWith('<w:') ? cell : w.p(cell, 'TableText')}</w:tc>`).join('')}</w:tr>`,
  table: (...rows) => `<w:tbl>${rows.map((cells) => w.row(...cells)).join('')}</w:tbl>`,
};

function pathTo(blocks, wanted) {
  for (const block of blocks) {
    const inner = block === wanted ? [] : block.children && pathTo(block.children, wanted);
    if (inner) return [block, ...inner];
  }
}

export class Project {
  constructor(files = { 'ring.h': RING }, adapter = docx, path = `manual.${adapter.format}`) {
    this.cwd = scratch({ 'george.yaml': 'date: today\nnotes: notes\n', ...files });
    this.adapter = adapter;
    this.file = join('reference', path);
  }

  static async built(...settings) {
    const project = new Project(...settings);
    await project.build();
    return project;
  }

  path = (name) => join(this.cwd, name);
  read = (name) => readFileSync(this.path(name), 'utf8');
  split = () => this.adapter.splitter.split(readFileSync(this.path(this.file)));
  build = () => build({ cwd: this.cwd, formats: [this.adapter.format] });
  harvest = () => harvest({ cwd: this.cwd, file: this.file });
  notes = () => snapshot(this.path('notes'));

  /** The paragraphs of the edited file. */
  texts() {
    return paragraphsOf(this.split().blocks).map(({ text }) => text);
  }

  /** A manual that no edited file has a part in. */
  async elsewhere(format = 'md') {
    await build({ cwd: this.cwd, formats: [format], output: `other-${format}` });
    const folder = this.path(`other-${format}`);
    const names = filesIn(folder).filter((name) => !/^\.|\.png$/.test(name));
    return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n');
  }

  /** Changes the markup of the last paragraph with some words, or of the `row` or `table` that it is in. */
  change(words, change, kind = 'paragraph', which = -1) {
    const file = this.split();
    const paragraph = paragraphsOf(file.blocks)
      .filter(({ text }) => text.includes(words))
      .at(which);
    expect(paragraph, words).toBeDefined();
    const span = pathTo(file.blocks, paragraph).findLast((block) => block.kind === kind);
    const [start, end] = [span.start, span.end].map((end) => textAt(file, { start: 0, end }).length);
    this.rewrite((source) => source.slice(0, start) + change(source.slice(start, end)) + source.slice(end));
  }

  rewrite(change) {
    const content = readFileSync(this.path(this.file));
    const { rewrite = (bytes) => Buffer.from(change(String(bytes))) } = this.adapter;
    writeFileSync(this.path(this.file), rewrite(content, change));
  }

  add(words, markup, kind, which) {
    this.change(words, (old) => old + markup, kind, which);
  }

  retype(words, others, which) {
    this.change(words, (old) => old.replace(words, others), 'paragraph', which);
  }

  /** Harvests and builds twice. The edited file must then say just what it said, and the notes must not grow. */
  async settle(left = []) {
    const before = this.texts();
    const result = await this.harvest();
    expect(result.left.map(({ message }) => message)).toEqual(left);
    const notes = this.notes();
    expect((await this.harvest()).notes).toEqual([]);
    const built = await this.build();
    expect(built.diagnostics.filter(({ level }) => level !== 'note')).toEqual([]);
    const again = await this.harvest();
    expect(again.left.map(({ message }) => message)).toEqual(left);
    expect(this.notes()).toEqual(notes);
    return { ...result, before, after: this.texts() };
  }
}
