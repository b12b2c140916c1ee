// Random histories of real builds, with mistaken builds, changed settings and Word's habits. No splitter judges
// them. MERGE_RUNS sets the number of histories, and MERGE_SEED the first of them.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { dice, Library } from './support/merge-library.ts';
import { readOutside } from './support/merge-outside.ts';
import { Project } from './support/merge-project.ts';
import { Writer } from './support/merge-writer.ts';
import { testWith } from './support/tools.ts';

const FIRST = Number(process.env.MERGE_SEED ?? 0);
const RUNS = Number(process.env.MERGE_RUNS ?? 3);
const HEADERS = ['one.hpp', 'two.hpp', 'three.hpp'];
const SETTINGS = [
  'paper: letter',
  'paper: a4',
  'splitChapters: true',
  'style: classic',
  'theme: { footer: { left: Acme } }',
  '',
];

const wordsIn = (text, prefix) => (text.match(new RegExp(`(?<![a-z])${prefix}\\d+`, 'g')) ?? []).sort();

class History {
  log = [];

  constructor(seed) {
    this.random = dice(seed);
    this.library = new Library(this.random);
    this.project = new Project({}, process.env.FORMATS?.split(','));
    this.writers = this.project.manuals.map(({ adapter }) => new Writer(adapter, dice(-1 - seed)));
  }

  async build(spoil = (_, text) => text) {
    rmSync(join(this.project.folder, 'src'), { recursive: true, force: true });
    const sources = HEADERS.map((header) => [header, spoil(header, this.library.source(header))]);
    this.project.write({
      'zero.hpp': '/** Stays. */\nint stay(void);\n',
      ...Object.fromEntries(sources.filter(([, text]) => text)),
    });
    const { formats } = await this.project.run();
    expect(formats.filter(({ files }) => files.some(({ outcome }) => outcome === 'refused'))).toEqual([]);
    return formats.map(({ format, merge }) => [
      format,
      (merge?.findings ?? [])
        .filter(({ kind }) => kind !== 'changed-deleted')
        .map(({ kind }) => kind)
        .sort(),
    ]);
  }

  edit(count) {
    for (const [index, { paths, adapter }] of this.project.manuals.entries()) {
      const files = new Map(paths.map((path) => [path, readFileSync(path)]));
      for (let left = count; left > 0; left--)
        this.log.push(`${adapter.format}: ${this.writers[index].edit(files)}`);
      const [name, habit] = this.random.pick(Object.entries(adapter.habits ?? {})) ?? [];
      if (habit) this.log.push(name);
      for (const [path, content] of files) writeFileSync(path, habit ? habit(content) : content);
    }
  }

  /** Words that a mistake changes can cross the writer's, so only those that take text away are `exact`. */
  mistake(exact) {
    const { header, name } = this.random.pick(this.library.functions);
    const mistakes = {
      'too few sources': (one, text) => (one === header ? '' : text),
      'no sources': () => '',
      'a broken header': (_, text) => text.replace(`int ${name}(`, `#if 0\n$&`),
      'lost comments': (one, text) => (one === header ? text.replaceAll('/**', '/*') : text),
      'an older header': (one, text) => (one === header ? text.replace(/^ \* sw\d+ sw\d+ /gm, ' * ') : text),
    };
    const kind = this.random.pick(Object.keys(mistakes).slice(0, exact ? -1 : undefined));
    this.log.push(`${kind}: ${header} ${name}`);
    return this.build(mistakes[kind]);
  }

  read() {
    return Object.fromEntries(this.project.manuals.map((manual) => [manual.format, readOutside(manual)]));
  }

  /** Each word of the writer's stands as often as it did. A heading's may also be in the contents. */
  expectWordsOf(before) {
    for (const [index, manual] of this.project.manuals.entries()) {
      const titles = new Set(this.writers[index].titles.flatMap((title) => title.split(' ')));
      const words = (text) =>
        wordsIn(text, 'uw').filter((word, at, all) => !titles.has(word) || word !== all[at - 1]);
      expect
        .soft(words(readOutside(manual)), this.story(manual.format))
        .toEqual(words(before[manual.format]));
    }
  }

  story(format) {
    return [
      format,
      ...this.log.filter((line) => !/^\w+: (?:\w+ in |nothing)/.test(line) || line.startsWith(format)),
    ].join('\n');
  }
}

for (let seed = FIRST; seed < FIRST + RUNS; seed++) {
  testWith(['pandoc'], `history ${seed}: mistakes heal, and no setting or habit costs a word`, async () => {
    const history = new History(seed);
    const { project, random, library, log } = history;
    await history.build();
    history.edit(4);
    log.push(library.change(), library.change());
    const findings = await history.build();
    const before = history.read();

    for (let count = 1 + random.below(2); count > 0; count--) await history.mistake(true);
    history.expectWordsOf(before);
    expect.soft(await history.build(), history.story('-')).toEqual(findings);
    for (const [format, text] of Object.entries(history.read()))
      expect.soft(text, history.story(format)).toBe(before[format]);

    // The writer may not notice a mistake, and go on working.
    await history.mistake(false);
    history.edit(2);
    const edited = history.read();
    await history.build();
    history.expectWordsOf(edited);

    for (const setting of [random.pick(SETTINGS), random.pick(SETTINGS)]) {
      log.push(setting, library.change());
      project.configure(setting);
      await history.build();
      history.expectWordsOf(edited);
    }
  });
}
