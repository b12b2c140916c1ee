// A project whose manual is built in every editable format at once, and edited alike in each.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMerger } from '@george/merge';
import { build } from '@george/project';
import { expect } from 'vitest';
import { entriesOf } from '../../packages/merge/src/core/entries.ts';
import { allParagraphs, paragraphsOf } from '../../packages/merge/src/core/text.ts';
import { formatsNamed } from '../../packages/project/src/formats.ts';
import { filesIn } from './cli.ts';
import { rewritten, swap } from './merge-writer.ts';
import { emitAll, scratch, writeFiles } from './tools.ts';

const adapterFolder = new URL('merge-adapters/', import.meta.url);
export const adapters = await Promise.all(
  readdirSync(adapterFolder).map(
    async (name) => (await import(new URL(name, adapterFolder).pathname)).adapter,
  ),
);

/** The files of a tree's manual that are merged, as a build would stamp them. */
export async function generate(format, document) {
  const merger = await loadMerger(format);
  const { files } = await emitAll(await formatsNamed([format])[0].load(), document);
  const merged = Object.entries(files).filter(([path]) => merger.handles(path));
  return new Map(merged.map(([path, content]) => [path, merger.stamp(Buffer.from(content))]));
}

const settings = (more = '', date = '2024-01-10') =>
  `title: Ring\ndate: "${date}"\nsources: [src]\noutput: out\n${more}\n`;
const OWN_FILES = { html: /^html\/(?!source).*\.html$/, man: /^man\// };
const flat = (text) => text.replace(/\s+/g, ' ');

/** One format's files. */
class Manual {
  constructor(output, adapter) {
    Object.assign(this, { output, adapter, format: adapter.format });
  }

  get paths() {
    const pattern = OWN_FILES[this.format] ?? new RegExp(`^(?:manual|${this.format}/.*)\\.${this.format}$`);
    return filesIn(this.output).flatMap((path) => (pattern.test(path) ? join(this.output, path) : []));
  }

  split(path) {
    return this.adapter.splitter.split(readFileSync(path));
  }

  get text() {
    const paragraphs = this.paths.flatMap((path) => allParagraphs(this.split(path)));
    return paragraphs.map(({ text }) => flat(text)).join('\n');
  }

  pathWith(words) {
    return this.paths.find((path) =>
      allParagraphs(this.split(path)).some(({ text }) => text.includes(words)),
    );
  }

  /** The text of each entry that has some words. */
  entriesWith(words) {
    return this.paths
      .flatMap((path) => entriesOf(path, this.split(path)))
      .map(({ blocks }) => flat(paragraphsOf(blocks).reduce((all, { text }) => `${all} ${text}`, '')))
      .filter((text) => text.includes(words));
  }

  /** Changes the markup of the first paragraph that fits a pattern. */
  change(words, change) {
    for (const path of this.paths) {
      const file = this.split(path);
      const paragraph = paragraphsOf(file.blocks).find(({ text }) => flat(text).match(words));
      if (paragraph) return this.rewrite(path, swap(file, paragraph, change));
    }
    throw new Error(`the ${this.format} manual does not say ${words}`);
  }

  rewrite(path, change) {
    writeFileSync(path, rewritten(this.adapter, readFileSync(path), change));
  }

  retype(words, old, typed) {
    this.change(words, (markup) => markup.replace(old, typed));
  }

  addAfter(words, text) {
    this.change(words, (markup) => markup + this.adapter.paragraph(text));
  }

  /** As its editor would, with no edit. */
  save() {
    for (const path of this.paths) {
      const content = readFileSync(path);
      const plain = () => Buffer.from(`${content}`.replace(/^\ufeff|\r/g, ''));
      writeFileSync(path, this.adapter.save(this.format === 'docx' ? content : plain()));
    }
  }
}

export class Project {
  /** Makes the first build. */
  static async of(sources, formats) {
    const project = new Project(sources, formats);
    await project.build();
    return project;
  }

  constructor(sources, formats = adapters.map(({ format }) => format)) {
    this.folder = scratch({ 'george.yaml': settings() });
    this.output = join(this.folder, 'out');
    this.manuals = adapters.flatMap((one) =>
      formats.includes(one.format) ? new Manual(this.output, one) : [],
    );
    this.write(sources);
  }

  configure(setting, date) {
    writeFiles(this.folder, { 'george.yaml': settings(setting, date) });
  }

  write(sources) {
    writeFiles(join(this.folder, 'src'), sources);
  }

  /** Takes old and new text by turns, and replaces it in every source. */
  recode(...pairs) {
    const paths = filesIn(join(this.folder, 'src')).map((path) => join(this.folder, 'src', path));
    for (let at = 0; at < pairs.length; at += 2) {
      const holders = paths.filter((path) => readFileSync(path, 'utf8').includes(pairs[at]));
      if (holders.length === 0) throw new Error(`no source has ${pairs[at]}`);
      for (const path of holders)
        writeFileSync(path, readFileSync(path, 'utf8').replaceAll(pairs[at], pairs[at + 1]));
    }
  }

  each(work) {
    for (const manual of this.manuals) work(manual);
  }

  run(options) {
    return build({ cwd: this.folder, formats: this.manuals.map(({ format }) => format), ...options });
  }

  /** Builds, and expects these kinds of finding in every format. */
  async build(...kinds) {
    const result = await this.run();
    expect(result.diagnostics.filter(({ level }) => level === 'error')).toEqual([]);
    for (const { format, merge } of result.formats) {
      const { findings = [] } = merge ?? {};
      const said = [format, ...findings.map(({ message }) => message)].join('\n');
      expect.soft([...new Set(findings.map(({ kind }) => kind))], said).toEqual(kinds);
    }
    return result;
  }

  /** Expects how often each manual says some words. */
  expectCounts(counts) {
    this.each(({ text, format }) => {
      const found = Object.keys(counts).map((words) => [words, text.split(words).length - 1]);
      expect.soft(Object.fromEntries(found), format).toEqual(counts);
    });
  }

  /** Expects some words in one entry alone, whose text fits a pattern. */
  expectEntry(words, pattern) {
    this.each((manual) =>
      expect.soft(manual.entriesWith(words), manual.format).toEqual([expect.stringMatching(pattern)]),
    );
  }
}
