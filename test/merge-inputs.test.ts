// Edited files as they come from other programs, and as they come damaged.
// GEORGE_FUZZ_RUNS sets how many damaged files each format gets, and GEORGE_FUZZ_SEED the first of them.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMerger } from '@george/merge';
import { UserError } from '@george/model';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { pooled } from '../packages/merge/src/text/pool.ts';
import { snapshot } from './support/cli.ts';
import { everyNode } from './support/every-node.ts';
import { damaged, reworded } from './support/merge-damage.ts';
import { dice } from './support/merge-library.ts';
import { adapters, generate, Project } from './support/merge-project.ts';
import { testWith } from './support/tools.ts';

const SOURCES = {
  'ring.h': `/**
 * Opens a ring.
 *
 * Memory comes from the heap and is cleared.
 *
 * Callers may share the handle.
 */
int ring_open(int len);
`,
};
const WRITTEN_BY_HAND = ['html', 'ildoc', 'man', 'md', 'mif', 'tex', 'txt', 'xml'];

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const IN_WINDOWS_1252 = { '€': '\x80', '’': '\x92', '•': '\x95', '\u2002': ' ' };
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': utf16,
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[€’•\u2002]/g, (sign) => IN_WINDOWS_1252[sign]),
      'latin1',
    ),
};

test.each([
  ['UTF-8', '\r\n'],
  ['UTF-8 with a mark', '\r'],
  ['UTF-16', '\r\n'],
  ['big-endian UTF-16', '\n'],
  ['UTF-16 with no mark', '\n'],
  ['Windows-1252', '\r\n'],
])('an edited file stays in %s, with lines that end in %j', async (name, end) => {
  const [plain, saved] = [
    await Project.of(SOURCES, WRITTEN_BY_HAND),
    await Project.of(SOURCES, WRITTEN_BY_HAND),
  ];
  const edited = (project) => project.manuals.map((manual) => manual.pathWith('may share'));
  const resaved = (path) => ENCODINGS[name](readFileSync(path, 'utf8').replaceAll('\n', end));
  for (const project of [plain, saved])
    project.each((manual) => manual.addAfter('may share', 'Zoë’s costs 5 €.'));
  for (const path of edited(saved)) writeFileSync(path, resaved(path));
  for (const project of [plain, saved]) {
    project.recode('the heap', 'a café', 'may share', 'may share and copy');
    await project.build();
  }
  saved.expectCounts({ 'Zoë’s costs 5 €.': 1, 'from a café': 1 });
  expect(edited(saved).map((path) => readFileSync(path, 'latin1'))).toEqual(
    edited(plain).map((path) => resaved(path).toString('latin1')),
  );
});

describe('an edited file in an older encoding', () => {
  const iconv = (bytes, from, to) => execFileSync('iconv', ['-f', from, '-t', to], { input: bytes });
  const edited = (project) => project.manuals.map((manual) => manual.pathWith('may share'));
  const resave = (project, charset) => {
    for (const path of edited(project))
      writeFileSync(
        path,
        iconv(readFileSync(path, 'utf8').replace(/[–—·•\xa0\u2002]/g, '-'), 'UTF-8', charset),
      );
  };
  const declare = (project, encoding) =>
    appendFileSync(join(project.folder, 'george.yaml'), `encoding: ${encoding}\n`);

  // The second byte of 表 is a backslash in Shift-JIS.
  for (const [encoding, charset, yours, theirs] of [
    ['shift_jis', 'CP932', '表示する', '環状の記憶'],
    ['gbk', 'GBK', '显示内容', '环形内存'],
    ['windows-1251', 'CP1251', 'Заметка', 'кольцо'],
  ])
    testWith(['iconv'], `is read and written as ${encoding} by the setting`, async () => {
      const project = await Project.of(SOURCES, WRITTEN_BY_HAND);
      project.each((manual) => manual.addAfter('may share', yours));
      const paths = edited(project);
      resave(project, charset);
      declare(project, encoding);
      project.recode('the heap', theirs);
      expect((await project.run()).diagnostics.map(({ code }) => code)).not.toContain('doubtful-encoding');
      for (const path of paths) writeFileSync(path, iconv(readFileSync(path), charset, 'UTF-8'));
      project.expectCounts({ [yours]: 1, 'the heap': 0 });
      expect(readFileSync(join(project.output, 'manual.txt'), 'utf8')).toContain(`from ${theirs} and`);
    });

  testWith(['iconv'], 'spells what its encoding lacks, or else becomes UTF-8', async () => {
    const project = await Project.of(SOURCES, ['txt', 'xml']);
    project.each((manual) => manual.addAfter('may share', '表示する'));
    resave(project, 'CP932');
    declare(project, 'shift_jis');
    project.recode('the heap', '한');
    await project.build();
    const [text, xml] = ['txt', 'xml'].map((format) =>
      readFileSync(join(project.output, `manual.${format}`)),
    );
    expect(String(text)).toMatch(/from 한 and.*表示する/s);
    expect(String(iconv(xml, 'CP932', 'UTF-8'))).toMatch(/from &#x?\w+; and.*表示する/s);
  });

  test('is not what a UTF-8 file with a stray byte is taken for', async () => {
    const project = await Project.of(SOURCES, ['txt']);
    const path = join(project.output, 'manual.txt');
    appendFileSync(path, Buffer.concat([Buffer.from('\nЗаметка '), Buffer.from([0xff, 10])]));
    declare(project, 'windows-1251');
    project.recode('the heap', 'a pool');
    expect((await project.run()).diagnostics.map(({ code }) => code)).toEqual(['damaged-file']);
  });

  testWith(['iconv'], 'with no setting gets a message that names it, and keeps its bytes', async () => {
    const project = await Project.of(SOURCES, ['txt']);
    const path = join(project.output, 'manual.txt');
    project.each((manual) => manual.addAfter('may share', 'これをよむ'));
    resave(project, 'CP932');
    const named = (level) => [
      expect.objectContaining({
        level,
        code: 'doubtful-encoding',
        message: expect.stringContaining('Shift_JIS'),
      }),
    ];
    project.recode('the heap', 'a pool');
    expect((await project.run()).diagnostics).toEqual(named('warning'));
    const merged = readFileSync(path);
    expect(String(iconv(merged, 'CP932', 'UTF-8'))).toMatch(/from a pool.*これをよむ/s);
    project.recode('a pool', '環状');
    expect((await project.run()).diagnostics).toEqual(named('error'));
    expect(readFileSync(path)).toEqual(merged);
  });
});

test.each([
  ['above the comments that open it', /^/],
  ['in their place', /^(?:<!--.*\n)+/],
])('Markdown keeps front matter %s', async (_, place) => {
  const project = await Project.of(SOURCES, ['md']);
  const [path, matter] = [join(project.output, 'manual.md'), '---\nlayout: page\n---\n'];
  project.each((manual) => manual.rewrite(path, (text) => text.replace(place, matter)));
  for (const change of [
    ['the heap', 'a pool'],
    ['a pool', 'a slab'],
  ]) {
    project.recode(...change);
    await project.build();
  }
  expect(readFileSync(path, 'utf8')).toMatch(new RegExp(`^${matter}[^]*^# Ring$[^]*from a slab`, 'm'));
  expect(readFileSync(path, 'utf8').indexOf(matter)).toBe(0);
});

test('spaces at the ends of lines are no edit', async () => {
  const project = await Project.of(SOURCES, ['md', 'txt']);
  project.each((manual) => manual.rewrite(manual.paths[0], (text) => text.replace(/^(?!int ).+/gm, '$& ')));
  project.recode('ring_open', 'ring_start');
  expect((await project.build()).formats.map(({ merge }) => merge.kept)).toEqual([0, 0]);
  project.expectCounts({ ring_open: 0 });
});

test('a page may have bare text between its paragraphs', async () => {
  const project = await Project.of(SOURCES, ['html']);
  project.each((manual) => manual.change('may share', (markup) => markup.replace(/<\/?p>/g, '')));
  project.recode('is cleared', 'is poisoned', 'may share', 'can share');
  await project.build();
  project.expectCounts({ 'is poisoned.\nCallers can share': 1 });
});

test('a man page may have a heading whose title is on the next line', async () => {
  const project = await Project.of(SOURCES, ['man']);
  project.each((manual) => manual.change('may share', (markup) => `${markup}.SH\nHISTORY\n.PP\nOld.\n`));
  project.recode('may share', 'can share');
  await project.build();
  expect(readFileSync(project.manuals[0].pathWith('Old.'), 'utf8')).toContain(
    'can share the handle.\n.SH\nHISTORY\n',
  );
});

test('a roff comment in a heading is kept when the code changes beside it', async () => {
  const project = await Project.of(SOURCES, ['man']);
  const path = project.manuals[0].pathWith('may share');
  const page = readFileSync(path, 'utf8');
  writeFileSync(path, page.replace(/^\.SH DESCRIPTION$/m, '$& \\" ask Legal'));
  project.recode('may share', 'can share');
  await project.build();
  expect(readFileSync(path, 'utf8')).toMatch(/^\.SH DESCRIPTION \\" ask Legal\n.*can share/ms);
});

describe('a file is left as it was, with the cause named,', () => {
  async function expectRefusal(project, code) {
    project.recode('Opens', 'Starts');
    const manuals = () =>
      Object.entries(snapshot(project.output)).filter(([path]) => !path.startsWith('.george/cache'));
    const before = manuals();
    const { status, diagnostics, formats } = await project.run();
    expect(manuals()).toEqual(before);
    expect(diagnostics.map((one) => one.code)).toEqual(formats.map(() => expect.stringMatching(code)));
    expect(status).toBe(2);
  }
  const eachFile = (project, work) => project.each((manual) => work(manual.pathWith('may share'), manual));

  test('if it is someone else’s', async () => {
    const project = await Project.of(SOURCES);
    eachFile(project, (path) => writeFileSync(path, 'Minutes of the meeting\n\nNobody came.\n'));
    await expectRefusal(project, /^(?:foreign|damaged|unsupported)-file$/);
  });

  test('if it is no text at all', async () => {
    const project = await Project.of(SOURCES);
    eachFile(project, (path) => writeFileSync(path, Buffer.from('d0cf11e0a1b11ae10000ff00', 'hex')));
    await expectRefusal(project, /^(?:encrypted|damaged|unsupported)-file$/);
  });

  test('if it is cut short, where its syntax shows that', async () => {
    const project = await Project.of(SOURCES, ['docx', 'rtf', 'mif', 'xml', 'html', 'tex']);
    eachFile(project, (path) => {
      const content = readFileSync(path);
      writeFileSync(
        path,
        content.subarray(0, content.includes('may share') ? content.indexOf('may share') : -30),
      );
    });
    await expectRefusal(project, /^damaged-file$/);
  });

  test.each([
    ['Word', (name) => `~$${name.slice(1)}`],
    ['LibreOffice', (name) => `.~lock.${name}#`],
  ])('if it is open in %s', async (_, lock) => {
    const project = await Project.of(SOURCES, ['docx', 'rtf']);
    project.each(({ format }) => writeFileSync(join(project.output, lock(`manual.${format}`)), 'A. Writer'));
    await expectRefusal(project, /^file-open$/);
  });

  test.each([
    ['says that it unpacks to over 500 MB', 501 * 2 ** 20, /^oversized-file$/],
    ['unpacks to more than it says', 1000, /^damaged-file$/],
  ])('if it is a DOCX that %s', async (_, size, code) => {
    const project = await Project.of(SOURCES, ['docx']);
    eachFile(project, (path) => {
      const parts = { ...unzipSync(readFileSync(path)), 'word/document.xml': strToU8(' '.repeat(1e6)) };
      const content = Buffer.from(zipSync(parts));
      const listing = content.lastIndexOf('word/document.xml') - 46;
      content.writeUInt32LE(size, listing + 24);
      writeFileSync(path, content);
    });
    await expectRefusal(project, code);
  });
});

test('the entities of a DOCTYPE are not expanded', async () => {
  const project = await Project.of(SOURCES, ['docx', 'xml']);
  const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
  const file = `<!ENTITY file SYSTEM "${join(project.folder, 'george.yaml')}">`;
  const doctype = `<!DOCTYPE x [<!ENTITY e0 "haha">${laughs.join('')}${file}]>`;
  project.each((manual) =>
    manual.rewrite(manual.paths[0], (xml) =>
      xml.replace('?>', `?>${doctype}`).replace('Memory', '&e12; &file;'),
    ),
  );
  project.recode('is cleared', 'is poisoned');
  await project.build();
  project.expectCounts({
    '&e12; &file; comes from the heap and is poisoned.': 1,
    hahahaha: 0,
    'sources:': 0,
  });
});

for (const { format, splitter } of adapters) {
  const runs = Number(process.env.GEORGE_FUZZ_RUNS ?? 20);
  const first = Number(process.env.GEORGE_FUZZ_SEED ?? 0);
  test(`${format}: each of ${runs} damaged files is merged or refused`, {
    timeout: 180_000 + runs * 2000,
  }, async () => {
    const merger = await loadMerger(format);
    const [base, fresh] = [await generate(format, everyNode), await generate(format, reworded(everyNode))];
    const crashes = [];
    let merged = 0;
    for (let seed = first; seed < first + runs; seed++) {
      const random = dice(seed);
      const path = random.pick([...base.keys()]);
      const content = damaged(format, base.get(path), random);
      try {
        merger.baseIdOf(content);
        merger.isPristine?.(content);
        await merger.merge({
          base,
          edited: new Map(base).set(path, content),
          fresh,
          trackChanges: seed % 4 === 0,
        });
        merged++;
      } catch (error) {
        if (!(error instanceof UserError)) crashes.push(`GEORGE_FUZZ_SEED=${seed}: ${error.stack}`);
      }
    }
    expect(crashes).toEqual([]);
    if (runs >= 20) expect(merged).toBeGreaterThan(0);
  });

  if (format === 'docx') continue;
  test(`${format}: a damaged file reads the same after the whole one as alone`, {
    timeout: 180_000 + runs * 2000,
  }, async () => {
    const files = [...(await generate(format, everyNode)).values()];
    const blocksOf = (content) => {
      try {
        return JSON.stringify(splitter.split(content).blocks, (key, value) =>
          key === 'source' ? '' : value,
        );
      } catch (error) {
        return error.message;
      }
    };
    for (let seed = first; seed < first + runs; seed++) {
      const random = dice(seed);
      const whole = random.pick(files);
      const content = damaged(format, whole, random);
      expect(pooled(() => [whole, content].map(blocksOf))[1], `seed ${seed}`).toBe(blocksOf(content));
    }
  });
}
