// What a writer does and a programmer changes, in every editable format.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { textOf } from '../packages/merge/src/core/text.ts';
import { snapshot } from './support/cli.ts';
import { Project } from './support/merge-project.ts';
import { swap } from './support/merge-writer.ts';

const comment = (...paragraphs) => `/**\n * ${paragraphs.join('\n *\n * ')}\n */\n`;
const OPEN = `${comment(
  'Opens a ring.',
  'Memory comes from the heap and is cleared.',
  'Callers may share the handle.',
  '@param len number of slots wanted\n * @param mode how readers wait',
)}int ring_open(int len, int mode);\n`;
const DRAIN = `${comment('Drains a ring.', 'Waiting readers are woken.', '@param r the handle')}void ring_drain(int r);\n`;
const CLOSE = `${comment('Closes a ring.', 'Unread items are dropped.')}void ring_close(int r);\n`;
const RESET = `${comment('Resets a ring.', 'Counters return to zero.')}void ring_reset(int r);\n`;
const NOTE = 'Never drain during a backup.';

const ring = (name = 'ring.h') => Project.of({ [name]: OPEN + DRAIN + CLOSE });

async function annotated(name) {
  const project = await ring(name);
  project.each((manual) => manual.addAfter('are woken.', NOTE));
  return project;
}

describe('each row of the table', () => {
  test('an addition stays while the source changes and grows, and a second build changes nothing', async () => {
    const project = await annotated();
    project.recode('are dropped', 'are logged', CLOSE.replace('dropped', 'logged'), `$&${RESET}`);
    await project.build();
    project.expectCounts({ 'are logged': 1, 'are dropped': 0, 'return to zero': 1 });
    project.expectEntry(NOTE, /ring_drain.*are woken\. Never/);
    const before = snapshot(project.output);
    await project.build();
    expect(snapshot(project.output)).toEqual(before);
  });

  test('changes to other words, and to the next paragraph, both fit', async () => {
    const project = await ring();
    project.each((manual) => {
      manual.retype('Memory comes', 'Memory', 'Storage');
      manual.retype('are woken', 'woken', 'told');
    });
    project.recode('is cleared', 'is poisoned', 'Callers may share the handle.', 'One thread owns it.');
    await project.build();
    project.expectCounts({
      'Storage comes from the heap and is poisoned.': 1,
      'One thread owns it.': 1,
      'Callers may': 0,
      'are told': 1,
    });
  });

  test('a conflict keeps both texts, and is reported again but not repeated', async () => {
    const project = await ring();
    project.each((manual) => manual.retype('Memory comes', 'heap', 'arena'));
    project.recode('the heap', 'the stack');
    for (const _ of ['first', 'second']) expect((await project.build('conflict')).status).toBe(1);
    project.expectCounts({ 'from the arena and is cleared.': 1, 'from the stack and is cleared.': 1 });
    project.each((manual) => manual.change('from the stack', () => ''));
    expect((await project.build()).status).toBe(0);
    project.expectCounts({ 'the arena': 1, 'the stack': 0 });
  });

  test('deleted text stays deleted, and its change is reported once', async () => {
    const project = await ring();
    project.each((manual) => manual.change('Memory comes', () => ''));
    project.recode('the heap', 'the stack');
    expect((await project.build('changed-deleted')).status).toBe(0);
    await project.build();
    project.expectCounts({ 'Memory comes': 0 });
  });

  test('a removed function goes, unless it has an edit, which stays under its heading', async () => {
    const project = await annotated();
    project.recode(DRAIN, '', CLOSE, '');
    for (const _ of ['first', 'second']) expect((await project.build('orphan')).status).toBe(1);
    project.expectEntry(NOTE, /ring_drain.*No longer in the source/);
    project.expectCounts({ ring_close: 0, 'are woken': 0, 'No longer in the source': 1 });
  });

  test('a copy is the user’s, and only the original follows the source', async () => {
    const project = await ring();
    project.each((manual) => {
      const path = manual.pathWith('slots wanted');
      const file = manual.split(path);
      const table = file.blocks.find((block) => textOf(block).includes('slots wanted'));
      manual.rewrite(
        path,
        swap(file, table, (markup) => markup + markup),
      );
    });
    project.recode('slots wanted', 'slots needed');
    await project.build();
    project.expectCounts({ 'slots wanted': 1, 'slots needed': 1 });
  });

  test('a paragraph that was moved into the place of another still follows the source', async () => {
    const project = await ring();
    project.each((manual) => {
      manual.change('are dropped', () => '');
      manual.retype('may share', 'Callers may share the handle', 'Unread items are dropped');
    });
    project.recode('are dropped', 'are logged');
    await project.build();
    project.expectEntry('are logged', /ring_open/);
    project.expectCounts({ 'are dropped': 0, 'may share': 0 });
  });

  test('what both sides added stands once', async () => {
    const project = await annotated();
    project.recode('are woken.', `are woken.\n *\n * ${NOTE}`);
    await project.build();
    project.expectCounts({ [NOTE]: 1 });
  });

  test.each([0, -1])('a word typed into generated list %i is kept or reported', async (which) => {
    const project = await Project.of({ 'ring.h': OPEN + DRAIN }, [
      'docx',
      'rtf',
      'mif',
      'ildoc',
      'tex',
      'md',
      'txt',
    ]);
    project.each((manual) => {
      const file = manual.split(manual.paths[0]);
      const list = file.blocks.filter(({ kind }) => kind === 'generated').at(which);
      const type = (markup) => markup.replace(/(?<![-\w#])ring\\?[_.](?:open|h)\b/, '$& begin here');
      manual.rewrite(manual.paths[0], swap(file, list, type));
    });
    project.recode('ring_drain', 'ring_flush');
    project.write({ 'more.h': RESET });
    for (const { format, merge, path } of (await project.run()).formats) {
      const reported = merge.findings.map(({ yours }) => yours);
      expect
        .soft(reported + readFileSync(join(project.folder, path), 'latin1'), format)
        .toMatch(/begin here/);
    }
  });

  test('saves are not edits', async () => {
    const project = await ring();
    for (const change of [[], ['the heap', 'a pool'], ['a pool', 'a slab', 'ring_drain', 'ring_flush']]) {
      project.each((manual) => manual.save());
      project.recode(...change);
      for (const { format, merge } of (await project.build()).formats)
        expect.soft(merge?.kept ?? 0, format).toBe(0);
    }
    project.expectCounts({ 'from a slab': 1, 'a pool': 0, ring_drain: 0 });
  });
});

describe('an edit follows a function that', () => {
  const overload = `${comment('Drains a ring by name.', 'The name is looked up first.')}void ring_drain(const char *name);\n`;
  const inClass = (name) => `/** A ring. */\nclass ${name} {\npublic:\n${DRAIN}};\n`;
  test.each([
    ['is renamed', ['ring_drain', 'ring_flush'], /ring_flush\(int r\)/],
    ['is renamed and reworded', ['ring_drain', 'ring_flush', 'Drains a', 'Flushes a'], /ring_flush\(int r\)/],
    ['changes its parameters', ['drain(int r)', 'drain(long r, bool all)'], /ring_drain\( ?long r/],
    ['gains an overload before it', [DRAIN, overload + DRAIN], /^(?!.*looked up).*ring_drain\(int r\)/],
    ['gains an overload after it', [DRAIN, DRAIN + overload], /^(?!.*looked up).*ring_drain\(int r\)/],
    ['moves into a namespace', [DRAIN, `namespace io {\n${DRAIN}}\n`], /ring_drain\(int r\)/],
    ['becomes a method', [DRAIN, inClass('Ring')], /ring_drain\(int r\)/],
  ])('%s, and back', async (_, changes, declaration) => {
    const project = await annotated('ring.hpp');
    project.recode(...changes);
    await project.build();
    project.expectEntry(NOTE, declaration);
    project.expectEntry('are woken', /are woken\. Never drain/);
    project.write({ 'ring.hpp': OPEN + DRAIN + CLOSE });
    await project.build();
    project.expectEntry(NOTE, /ring_drain\(int r\).*are woken\. Never drain/);
    project.expectCounts({ 'are woken': 1, 'looked up': 0, ring_flush: 0 });
  });

  test.each([
    ['trades comments with another', ['ring_drain', 'x_x', 'ring_close', 'ring_drain', 'x_x', 'ring_close']],
    [
      'gives its comment to a new one',
      ['ring_drain', 'ring_flush', CLOSE, CLOSE + RESET.replace('ring_reset', 'ring_drain')],
    ],
  ])('%s, since the same declaration is the same function', async (_, changes) => {
    const project = await annotated('ring.hpp');
    project.recode(...changes);
    await project.build();
    project.expectEntry(NOTE, /ring_drain\(int r\)/);
  });

  test('moves to another header, which is then renamed', async () => {
    const project = await annotated();
    project.write({ 'ring.h': OPEN + CLOSE, 'more.h': RESET + DRAIN });
    await project.build();
    project.expectEntry(NOTE, /ring_drain.*are woken\. Never/);
    rmSync(join(project.folder, 'src/more.h'));
    project.write({ 'extra.h': RESET + DRAIN });
    await project.build();
    project.expectEntry(NOTE, /ring_drain.*are woken\. Never/);
    project.expectCounts({ 'more.h': 0, 'are woken': 1 });
  });

  test('belongs to a class that is renamed and changes its namespace', async () => {
    const project = await Project.of({ 'ring.hpp': `namespace io {\n${inClass('Ring')}}\n` });
    project.each((manual) => manual.addAfter('are woken.', NOTE));
    project.recode('namespace io', 'namespace net', 'class Ring', 'class Queue');
    await project.build();
    project.expectEntry(NOTE, /are woken\. Never/);
    project.expectCounts({ 'io::': 0, 'are woken': 1 });
  });

  test('renames and reorders its parameters', async () => {
    const project = await ring();
    project.each((manual) => manual.retype('slots wanted', 'wanted', 'needed'));
    const [len, mode] = ['@param len number of slots wanted', '@param mode how readers wait'];
    project.recode(`${len}\n * ${mode}`, `${mode}\n * ${len}`, 'int len, int mode', 'int mode, int len');
    project.recode('param len', 'param size', 'int len', 'int size');
    await project.build();
    project.expectEntry('slots needed', /mode.*how readers wait.*size.*number of slots needed/);
    project.expectCounts({ wanted: 0, 'int len': 0 });
  });
});

describe('an edit does not pass to', () => {
  test('another function in the place of its own', async () => {
    const project = await annotated();
    project.recode(DRAIN, RESET);
    await project.build('orphan');
    project.expectEntry(NOTE, /^(?!.*ring_reset).*ring_drain/);
  });

  test('a new function of its family, that says the same of its parameters', async () => {
    const member = (name, brief) =>
      `${comment(brief, '@param r the ring that is to be worked on\n * @return zero, or the code of what went wrong')}int ${name}(int r);\n`;
    const [drain, fill] = [
      member('ring_drain', 'Wakes all readers.'),
      member('ring_fill', 'Pads every free slot.'),
    ];
    const project = await Project.of({ 'ring.h': member('ring_close', 'Ends its life.') + drain });
    project.each((manual) =>
      manual.change(/^int ring_drain\(/, (markup) => markup + manual.adapter.paragraph(NOTE)),
    );
    project.recode(drain, fill);
    await project.build('orphan');
    project.expectEntry(NOTE, /^(?!.*ring_fill).*ring_drain/);
  });

  test('either of two functions that could be its own', async () => {
    const project = await annotated();
    project.recode(
      DRAIN,
      ['ring_drain_a', 'ring_drain_b'].map((name) => DRAIN.replace('ring_drain', name)).join(''),
    );
    await project.build('orphan');
    project.expectEntry(NOTE, /^(?!.*ring_drain_).*ring_drain/);
  });

  test('the overload that outlives its own', async () => {
    const other = `${comment('Drains a ring by name.', 'The name is looked up first.')}void ring_drain(const char *name);\n`;
    const project = await Project.of({ 'ring.hpp': OPEN + DRAIN + other });
    project.each((manual) => manual.addAfter('are woken.', NOTE));
    project.recode(DRAIN, '');
    await project.build('orphan');
    project.expectEntry(NOTE, /^(?!.*looked up)/);
    project.expectCounts({ 'looked up': 1 });
  });
});

describe('the base', () => {
  const STAMP = /george-base|_g[\da-z]{8,}/g;

  test('is found with no id and no bookmarks', async () => {
    const project = await annotated();
    project.each((manual) => {
      for (const path of manual.paths) {
        const strip = (source) => source.replace(STAMP, (name) => `_x${name.slice(2).replace('-', '')}`);
        if (manual.format !== 'docx') manual.rewrite(path, strip);
        else
          writeFileSync(
            path,
            manual.adapter.rewrite(readFileSync(path), strip, ['word/document.xml', 'docProps/custom.xml']),
          );
      }
    });
    project.recode('ring_drain', 'ring_flush', 'the heap', 'a pool');
    await project.build();
    project.expectEntry(NOTE, /ring_flush/);
    project.expectCounts({ 'the heap': 0, 'a pool': 1, ring_drain: 0 });
  });

  test('of an older copy is its own, when it comes back from a reviewer', async () => {
    const project = await annotated();
    const copy = join(project.folder, 'copy');
    cpSync(project.output, copy, { recursive: true, filter: (path) => !path.includes('.george') });
    project.recode('the heap', 'a pool', CLOSE, CLOSE + RESET);
    await project.run({ overwrite: true });
    project.expectCounts({ [NOTE]: 0 });
    project.recode('are woken', 'are told');
    await project.build();
    cpSync(copy, project.output, { recursive: true });
    await project.build();
    project.expectCounts({
      [NOTE]: 1,
      'a pool': 1,
      'the heap': 0,
      'are told': 1,
      'are woken': 0,
      'to zero': 1,
    });
  });

  test('is not needed while the source stays the same', async () => {
    const project = await annotated();
    rmSync(join(project.output, '.george'), { recursive: true });
    expect((await project.build()).status).toBe(0);
    project.recode('are woken', 'are told');
    await project.build();
    project.expectEntry(NOTE, /are told\. Never/);
  });

  test('is not needed by a file whose id shows that nobody edited it', async () => {
    const project = await Project.of({ 'ring.h': DRAIN }, [
      'docx',
      'rtf',
      'mif',
      'xml',
      'ildoc',
      'tex',
      'md',
      'txt',
    ]);
    rmSync(join(project.output, '.george'), { recursive: true });
    project.recode('are woken', 'are told');
    await project.build();
    project.expectCounts({ 'are woken': 0, 'are told': 1 });
  });

  test('may be lost, and then nothing is deleted', async () => {
    const project = await annotated();
    rmSync(join(project.output, '.george'), { recursive: true });
    project.recode('are woken', 'are told');
    const { diagnostics } = await project.build('conflict', 'doubtful');
    expect(diagnostics.filter(({ code }) => code === 'no-base')).toHaveLength(project.manuals.length);
    project.expectCounts({ [NOTE]: 1, 'are woken': 1, 'are told': 1 });
  });
});
