// Page, styles, numbering, footers and the division into files reach an edited RTF manual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultTheme, extendTheme, PAPER } from '@george/model';
import { describe, expect, test } from 'vitest';
import { filesIn } from './support/cli.ts';
import { everyNode } from './support/every-node.ts';
import { saveAsWord } from './support/merge-adapters/rtf.ts';
import { Project } from './support/merge-project.ts';
import { bytes, converted, generate, merge, objects, raw, texts, typed, useSaving } from './support/rtf.ts';
import { run, testWith, writeFiles } from './support/tools.ts';

const saved = useSaving();
const themed = (changes) => generate(everyNode, { theme: extendTheme(defaultTheme, changes) });
const serif = { family: 'Georgia', generic: 'serif' };
const NEW_LOOK = {
  page: { ...PAPER.letter, margins: { left: 110, right: 100, top: 80, bottom: 80 } },
  fonts: { body: serif, heading: serif },
  sizes: { body: 11, chapter: 18 },
  lineHeight: 1.2,
  paragraphGap: 7,
  colours: { text: '#101010', heading: '#800000', link: '#008000', rule: '#ff8800', shade: '#ffffcc' },
  numberedHeadings: true,
  tables: 'grid',
  codeBlocks: 'boxed',
  cover: 'centered',
  footer: { left: 'Acme confidential', center: 'Page {{page}} here', right: '' },
};
const NEW_WIDTH = (612 - 210) * 20;
const rightEdges = (content) =>
  Array.from(raw(content).matchAll(/\\cellx(\d+)\s*\\pard(?![^ ]*\\itap2)/g), ([, edge]) => Number(edge));

describe.each([
  ['as it was typed', async (content) => content],
  ['after a save in the manner of Word', async (content) => saveAsWord(content)],
  ['after two saves by LibreOffice', async (content) => saved(await saved(content))],
])('%s', (_, save) => {
  testWith(['soffice', 'pdftotext', 'pdffonts'], 'a new look arrives, and can be taken back', async () => {
    const [base, fresh] = [await themed({}), await themed(NEW_LOOK)];
    const edited = await save(typed(base, 'end of the guide.', 'end of my guide.'));
    const { content, findings } = await merge(base, edited, fresh);
    expect(findings).toEqual([]);
    const body = raw(content).slice(raw(content).indexOf('\\sectd'));
    expect([...new Set(body.match(/\\pg[wh]sxn\d+|\\marglsxn\d+/g))]).toEqual([
      '\\pgwsxn12240',
      '\\pghsxn15840',
      '\\marglsxn2200',
    ]);
    expect(rightEdges(content).length).toBeGreaterThan(3);
    for (const edge of rightEdges(content)) expect(Math.abs(edge - NEW_WIDTH)).toBeLessThan(250);
    expect(raw(content)).not.toContain('\\tx9346');
    const pages = run('pdftotext', ['-layout', converted(content, 'pdf'), '-']).stdout;
    expect(pages).toMatch(/Acme confidential +Page 1 here\n/);
    expect(pages).toMatch(/^\f?\s*1\sGuide$/m);
    expect(pages).toContain('end of my guide.');
    const read = readFileSync(converted(content, 'fodt'), 'utf8');
    expect(/style:name="Standard".*?<\/style:style>/s.exec(read)[0]).toMatch(
      /font-name="Georgia".*font-size="11pt"/,
    );
    const direct = /<office:automatic-styles.*<\/office:automatic-styles/s.exec(read)[0];
    expect(direct.match(/^.*(?:name="Calibri|#1a5699|#d0d7de|#14304f).*$/gm)).toBeNull();

    const back = await merge(fresh, await save(content), base);
    expect(back.findings).toEqual([]);
    expect(raw(back.content)).not.toMatch(/\\pgwsxn12240|\\tx8040/);
    expect(run('pdftotext', ['-layout', converted(back.content, 'pdf'), '-']).stdout).not.toMatch(
      /1\sGuide|Acme/,
    );
  });

  testWith(
    ['soffice'],
    'a change of colours alone arrives, though no paragraph of the source differs',
    async () => {
      const [base, fresh] = [
        await themed({}),
        await themed({ colours: { link: '#008000', rule: '#ff8800' } }),
      ];
      const { content, findings } = await merge(
        base,
        await save(typed(base, 'the guide.', 'my guide.')),
        fresh,
      );
      expect(findings).toEqual([]);
      const read = readFileSync(converted(content, 'fodt'), 'utf8');
      expect([...new Set(read.match(/#(?:1a5699|d0d7de|008000|ff8800)/g))].sort()).toEqual([
        '#008000',
        '#ff8800',
      ]);
    },
  );
});

test('what the writer set too stays and is reported, and the rest of that style arrives', async () => {
  const base = await themed({});
  const edited = raw(base)
    .replace(/(\\s840\\[^ ]*)\\fs20/g, '$1\\fs26')
    .replace(/(\\paperw|\\pgwsxn)11906/g, '$18391')
    .replace(/(\\paperh|\\pghsxn)16838/g, '$111906');
  const { content, findings } = await merge(base, bytes(edited), await themed(NEW_LOOK));
  expect(findings.map(({ kind, yours, theirs }) => [kind, yours, theirs])).toEqual([
    ['overruled', 'font size 13 pt in the style Body Text', 'font size 11 pt'],
    ['overruled', 'A5 paper', 'Letter paper'],
  ]);
  expect(raw(content)).toMatch(/\{\\s840\\sb84\\sa140\S*\\fs26/);
  expect(raw(content)).toContain('\\pgwsxn8391\\pghsxn11906\\margtsxn1600');
  expect(new Set(rightEdges(content))).toEqual(new Set([8391 - 4200]));
});

test('a section on its side stays so, and a style of the writer’s follows its parent', async () => {
  const base = await themed({});
  const own = '\\s3000\\sa100\\f0\\fs20\\i';
  const turned = `\\sect\\sectd\\pgwsxn16838\\pghsxn11906\\lndscpsxn\\pard\\plain${own} Wide {\\fs30 words}.\\par}`;
  const edited = raw(typed(base, '{\\*\\cs', `{${own}\\sbasedon840 Mine;}{\\*\\cs`)).replace(
    /\}\s*$/,
    turned,
  );
  const { content, findings } = await merge(base, bytes(edited), await themed(NEW_LOOK));
  expect(findings).toEqual([]);
  expect(raw(content)).toMatch(
    /\\lndscpsxn\\pgwsxn15840\\pghsxn12240.*\\s3000\\sa140\\f\d+\\fs22\\i Wide \{\\fs30 words/,
  );
});

testWith(
  ['soffice'],
  'chapters get files of their own and come back, with what the writer put in',
  async () => {
    const project = await Project.of(
      {
        'queue.h':
          '/** Adds an item.\n *\n * Blocks while full.\n * @param item What to add. */\nint queue_put(void *item);\n',
        'ring.h':
          '/** Opens a ring.\n *\n * Memory comes from the heap. See queue_put(). */\nint ring_open(int size);\n',
      },
      ['rtf'],
    );
    const read = (path) => readFileSync(join(project.output, path));
    const sections = (content) => raw(content).match(/\\sect(?![a-z])/g).length;
    writeFiles(project.folder, { 'picture.png': everyNode.assets['gradient.png'].bytes });
    const edited = await saved(read('manual.rtf'), [
      { at: 'while full', footnote: 'Measured on the rig.' },
      { at: 'What to add', comment: 'Ask the vendor.' },
      { at: 'the heap', picture: join(project.folder, 'picture.png') },
      { at: 'Blocks', type: ' for long', tracked: true },
      { at: 'Memory', paragraph: 'My own step', list: 'Numbering 123' },
    ]);
    writeFiles(project.output, { 'manual.rtf': edited });
    const mine = objects(edited).filter((name) => !name.startsWith('field'));
    expect(mine).toHaveLength(3);
    const rebuild = async (options) => {
      const { diagnostics, formats } = await project.run(options);
      expect([diagnostics.filter(({ level }) => level === 'error'), formats[0].merge.findings]).toEqual([
        [],
        [],
      ]);
    };

    project.recode('Blocks while', 'Blocks when');
    await rebuild({ splitChapters: true });
    const [queue, ring] = [
      await saved(read('rtf/file-queue.h.rtf')),
      await saved(read('rtf/file-ring.h.rtf')),
    ];
    expect([...objects(queue), ...objects(ring)]).toEqual(expect.arrayContaining(mine));
    expect(texts(queue)).toContain('Blocks for long when full.');
    expect(raw(queue)).toMatch(/\\revised[^{}]* for long/);
    expect(raw(ring)).toMatch(/\\listtext[^}]*1\.\\tab\}[^}]*My own step/);
    expect(sections(read('manual.rtf'))).toBe(1);

    writeFiles(project.output, { 'rtf/file-queue.h.rtf': queue });
    await rebuild({ splitChapters: false });
    expect(filesIn(project.output).filter((path) => path.endsWith('.rtf') && !path.startsWith('.'))).toEqual([
      'manual.rtf',
    ]);
    const whole = await saved(read('manual.rtf'));
    expect(objects(whole)).toEqual(expect.arrayContaining(mine));
    expect(texts(whole)).toEqual(expect.arrayContaining(['Blocks for long when full.', 'My own step']));
    expect(sections(whole)).toBe(sections(await saved(edited)));
  },
);
