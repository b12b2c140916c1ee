// What is particular to the MIF, XML and Interleaf splitters. merge-properties.test.ts tries them at random.
import { emitInterleaf, emitMif, emitXml } from '@george/emit-mif';
import { loadMerger } from '@george/merge';
import { defaultTheme, extendTheme, plainText } from '@george/model';
import { readXml } from '@george/read/xml';
import { describe, expect, test } from 'vitest';
import { splitter } from '../packages/merge/src/mif/splitter.ts';
import { everyNode } from './support/every-node.ts';
import { manualOf } from './support/manual.ts';
import { find, readMif, saveAsFrameMaker } from './support/mif.ts';
import { emitAll } from './support/tools.ts';

const EMITTERS = { mif: emitMif, xml: emitXml, ildoc: emitInterleaf };
const OPEN = `/**
 * Opens a ring.
 *
 * Memory comes from the heap and is cleared by ring_drain().
 *
 * Callers may share the handle.
 *
 * @param len number of slots wanted
 * @param flags how to open it
 */
int ring_open(int len, int flags);
`;
const DRAIN =
  '/**\n * Drains a ring.\n *\n * Waiting readers are woken.\n *\n * @param r the handle\n */\nvoid ring_drain(int r);\n';
const RING = OPEN + DRAIN;

function swapped(text, ...pairs) {
  return pairs.reduce((result, [old, fresh]) => {
    const changed = result.replace(old, fresh);
    if (changed === result) throw new Error(`no ${old}`);
    return changed;
  }, String(text));
}

/** `source` is a header or a tree. */
async function generate(format, source, context) {
  const document = typeof source === 'string' ? (await manualOf({ 'ring.h': source })).document : source;
  const { files } = await emitAll(EMITTERS[format], document, context);
  return String((await loadMerger(format)).stamp(Buffer.from(files[`manual.${format}`])));
}

async function merge(format, ...versions) {
  const path = `manual.${format}`;
  const [base, edited, fresh] = versions.map((content) => new Map([[path, Buffer.from(content)]]));
  const { files, report } = await (await loadMerger(format)).merge({ base, edited, fresh });
  return {
    text: String(Buffer.from(files.get(path))),
    report,
    kinds: report.findings.map(({ kind }) => kind),
  };
}

const treeWith = (...pairs) => ({
  ...JSON.parse(swapped(JSON.stringify({ ...everyNode, assets: undefined }), ...pairs)),
  assets: everyNode.assets,
});
const para = (words, more = '') => `<Para <PgfTag \`Body'> <ParaLine <String \`${words}'> ${more}>>\n`;
const following = (words, markup) => [new RegExp(`${words}'>\n >>\n`), `$&${markup}`];

describe.each([
  ['as it was typed', (text) => text],
  ['after a save by FrameMaker', (text) => saveAsFrameMaker(text, '\r\n')],
])('MIF, %s', (_, save) => {
  async function merged(edits, source, from = RING) {
    const [base, fresh] = [await generate('mif', from), await generate('mif', source)];
    const edited = save(swapped(base, ...edits));
    const result = await merge('mif', base, edited, fresh);
    return { ...result, ...readMif(result.text), fresh, edited: String(edited) };
  }

  test('the splitter gives a file back unchanged', async () => {
    const content = Buffer.from(save(await generate('mif', everyNode)));
    const edited = splitter.split(content);
    expect(String(splitter.edit({ edited }, {}).finish(edited.source))).toBe(String(content));
  });

  test('a renamed entry takes its markers, links and id along', async () => {
    const { text, texts, report, fresh } = await merged(
      [following('are woken.', para('Never in a backup.'))],
      RING.replaceAll('drain', 'flush'),
    );
    expect(report).toMatchObject({ kept: 1, findings: [] });
    expect(texts).toContain('Never in a backup.');
    expect(text).not.toContain('ring_drain');
    const { baseIdOf } = await loadMerger('mif');
    expect(baseIdOf(Buffer.from(text))).toBe(/george-base (\w+)/.exec(fresh)[1]);
  });

  test('bold, a marker and a footnote stay in a paragraph that the source rewords', async () => {
    const bold = "<Font <FTag `'> <FWeight `Bold'>> <String `Mémoire'> <Font <FTag `'>>";
    const edits = [
      ['<String `Memory comes', `${bold} <Marker <MType 3> <MText \`Ask\\qem'>> <FNote 77> <String \` comes`],
      [/<TFAutoConnect Yes>(?![\s\S]*<TFAutoConnect)/, `$& <Notes <FNote <ID 77> ${para('Measured.')}>>`],
    ];
    const { paragraphs, kinds } = await merged(edits, RING.replace('is cleared', "is `x` > poison'd"));
    const paragraph = paragraphs.find(({ text }) => text.startsWith('Mémoire'));
    expect([paragraph.text, kinds]).toEqual([
      "Mémoire comes from the heap and is x > poison'd by ring_drain().",
      [],
    ]);
    const items = find(paragraph, 'ParaLine').flatMap(({ children }) => children);
    expect(items.slice(0, 5).map(({ name }) => name)).toEqual(['Font', 'String', 'Font', 'Marker', 'FNote']);
  });

  test('an edited cell stays while the source adds a row and a table', async () => {
    const source = `/** Counts.\n * @param z what to count */\nint ring_count(int z);\n${RING}`
      .replace(' * @param len', ' * @param first goes on top\n$&')
      .replace('int len,', 'int first, int len,');
    const { texts, kinds } = await merged([['slots wanted', 'slots needed']], source);
    expect(kinds).toEqual([]);
    expect(texts.join('|')).toMatch(/what to count.*ring_open.*goes on top\|len\|number of slots needed/s);
  });

  test('the user’s own table and picture stay with their paragraph', async () => {
    const row = `<Row <Cell <CellContent ${para('Mk2')}>>>`;
    const edits = [
      ['<Tbls\n', `$& <Tbl <TblID 40> <TblNumColumns 1> <TblColumnWidth 72 pt> <TblBody ${row}>>\n`],
      ['<AFrames\n', "$& <Frame <ID 41> <ImportObject <ImportObFileDI `<c\\>mine.png'>>>\n"],
      ["share the handle.'>", '$& <ATbl 40> <AFrame 41>'],
    ];
    const { texts, root, kinds } = await merged(edits, RING.replace('may share', 'can share'));
    expect(texts.join('|')).toContain('Callers can share the handle.|Mk2');
    expect([kinds, find(root, 'ImportObFileDI').length]).toEqual([[], 1]);
  });

  test('a conflict is a visible note, is reported with its line, and is not repeated', async () => {
    const { text, texts, report, fresh, edited } = await merged(
      [['heap', 'arena']],
      RING.replace('heap', 'stack'),
    );
    expect(texts.join('|')).toMatch(/from the arena [^|]*\|\[george: [^\]]+\] Memory comes from the stack/);
    expect(
      edited
        .split('\n')
        .slice(report.findings[0].line - 1)
        .join('\n'),
    ).toMatch(/^ *<Para.{0,120}Memory/s);
    const next = await merge('mif', fresh, save(text), await generate('mif', RING.replace('heap', 'pool')));
    expect(next.kinds).toEqual(['conflict']);
    expect(readMif(next.text).texts.filter((each) => each.startsWith('[george'))).toEqual([
      expect.stringContaining('the pool'),
    ]);
  });

  test('a paragraph keeps the format that it inherited from one that goes', async () => {
    const { paragraphs, kinds } = await merged([], RING.replace(/Memory.*/, '@code\n * x();\n * @endcode'));
    expect([paragraphs.find(({ text }) => text.startsWith('Callers')).tag, kinds]).toEqual(['Body', []]);
  });

  test('a new format joins the catalogue, and the user’s change of another stays', async () => {
    const { root, kinds } = await merged(
      [['<FSize 10 pt>', '<FSize 13 pt>']],
      RING.replace('Callers may', '@note Callers may'),
    );
    expect([Number(find(root, 'FSize')[0].value), kinds]).toEqual([13, []]);
  });

  test('a change of theme reaches the properties that the user left', async () => {
    const theme = extendTheme(defaultTheme, { sizes: { body: 11 } });
    const base = await generate('mif', RING);
    const edited = save(swapped(base, ['<PgfSpAfter 5 pt>', '<PgfSpAfter 9 pt>']));
    const { root } = readMif((await merge('mif', base, edited, await generate('mif', RING, { theme }))).text);
    expect(['FSize', 'PgfSpAfter'].map((name) => Number(find(root, name)[0].value))).toEqual([11, 9]);
  });

  test('the title page, the footer, the contents and a diagram follow the source', async () => {
    const source = treeWith(
      ['"1.2"', '"1.3"'],
      ['"label":"container"', '"label":"vessel"'],
      ['"Guide"', '"Tour"'],
      [',"logo":"gradient.png"', ''],
    );
    const edits = [following('end of the guide.', para('Mine').replace('Body', 'Heading1'))];
    const { text, texts, kinds, root } = await merged(edits, source, everyNode);
    expect(kinds).toEqual([]);
    expect(text).not.toMatch(/[` ]1\.2'|`container'/);
    expect(texts).toEqual(expect.arrayContaining(['Release 1.3', 'Tour\t', 'Mine\t']));
    expect(find(find(find(root, 'TextFlow').at(-1), 'Para')[0], 'TextRectID')).toHaveLength(1);
  });
});

test('a picture that FrameMaker stored in the file is passed over', async () => {
  const base = await generate('mif', RING);
  const inset = '<Frame <ID 41> <ImportObject\n=PNG\n&%v\n&`<>>#\n=EndInset\n>>\n';
  const edited = swapped(base, ['<AFrames\n', `$&${inset}`], ["handle.'>\n >>", "handle.'> <AFrame 41>>>"]);
  expect((await merge('mif', base, edited, await generate('mif', OPEN))).text).toContain(inset);
});

test.each([
  ['mif', 'Callers may', "Caller's", /apostrophe/],
  ['xml', 'Callers may', 'a < b', /&lt;/],
  ['xml', 'Callers may', 'a </Code>', /<Para> is open/],
  ['ildoc', 'Callers may', 'a < b', /<</],
])('a damaged %s file is refused, with its line', async (format, old, broken, message) => {
  const base = await generate(format, RING);
  const line = base.slice(0, base.indexOf(old)).split('\n').length;
  const result = merge(format, base, swapped(base, [old, broken]), await generate(format, OPEN));
  await expect(result).rejects.toMatchObject({
    diagnostic: { line, message: expect.stringMatching(message) },
  });
});

describe('XML', () => {
  const read = (text) => readXml(text, { file: 'manual.xml', report: ({ message }) => expect.fail(message) });

  test('moved code changes no paragraph, and the facts of sections follow it', async () => {
    const [base, fresh] = [await generate('xml', RING), await generate('xml', `\n\n\n${RING}`)];
    const edit = ['Callers', '<Strong>Threads</Strong><!-- why -->'];
    const { text, report } = await merge('xml', base, swapped(base, edit), fresh);
    expect([text, report.updated]).toEqual([swapped(fresh, edit), 0]);
  });

  test('markup, comments and rows of the user’s stay beside the source’s changes', async () => {
    const base = await generate('xml', everyNode);
    const edited = swapped(
      base,
      ['A new handle.', 'A <Emphasis>new</Emphasis><!-- sure? --> handle &amp; more.'],
      [/Mk1[\s\S]*?<\/Row>/, '$&<Row><Cell><Para>Mk2</Para></Cell><Cell/><Cell/></Row>'],
      [/(int tail[\s\S]*?)<Cell><\/Cell>/, '$1<Cell/>'],
      ['author="Example Ltd"', "author='Us'"],
    );
    const source = treeWith(
      ['A new handle.', 'One new handle.'],
      ['"1.2"', '"1.3"'],
      ['"16"', '"32"'],
      ['"label":"container"', '"label":"vessel"'],
      [
        '"tableCell","children":[]',
        '"tableCell","children":[{"type":"paragraph","children":[{"type":"text","value":"Filled."}]}]',
      ],
    );
    const { text, kinds } = await merge('xml', base, edited, await generate('xml', source));
    expect(kinds).toEqual([]);
    expect(text).toContain('One <Emphasis>new</Emphasis><!-- sure? --> handle &amp; more.');
    expect(text).toContain('label="vessel"');
    expect(read(text).metadata).toMatchObject({ author: 'Us', release: '1.3' });
    expect(plainText(read(text))).toMatch(/Mk1\n32\n1.50\nMk2\n.*int tail\nFilled\./s);
  });
});

test('Interleaf: fonts and a paragraph with no tag stay, and a conflict is marked', async () => {
  const base = await generate('ildoc', RING);
  const edited = swapped(
    base,
    ['Callers may share the handle.', '<F99>Callers<F0> may share the handle.\n\nCaf<#e9> notes.'],
    ['heap', 'arena'],
  );
  const source = swapped(RING, ['may share', 'can share'], ['heap', 'stack']);
  const { text, kinds } = await merge('ildoc', base, edited, await generate('ildoc', source));
  expect(kinds).toEqual(['conflict']);
  expect(text).toMatch(
    /arena.*\n\n<"Body">\n\[george: .*stack.*\n\n<"Body">\n<F99>Callers<F\d+> can share the handle.\n\nCaf<#e9> notes/,
  );
});

describe('MIF text outside the main flow', () => {
  const para = (words, more = '') => `<Para <PgfTag \`Body'> <ParaLine ${more}<String \`${words}'>>>\n`;
  const flow = (rect, ...words) =>
    `<TextFlow\n${words.map((one, at) => para(one, at ? '' : `<TextRectID ${rect}>`)).join('')}>\n`;
  const file = ({
    side = ['A sidebar on cost.', 'It has two lines.'],
    note = 'Seen on the rig.',
    more = '',
  } = {}) =>
    `<MIFFile 8.00>\n<TextFlow <TFTag \`A'>\n<Notes <FNote <ID 1> ${para(note)}>>\n${para('The main text.', '<TextRectID 1><FNote 1>')}>\n${flow(2, ...side)}${more}`;
  const merged = async (yours, theirs) => {
    const sets = [file(), file(yours), file(theirs)].map((text) => new Map([['a.mif', Buffer.from(text)]]));
    const [base, edited, fresh] = sets;
    const { files, report } = await (await loadMerger('mif')).merge({ base, edited, fresh });
    return [
      String(Buffer.from(files.get('a.mif'))),
      report.findings.map(({ yours, theirs }) => [yours, theirs]),
    ];
  };
  const yours = { side: ['A sidebar on price.', 'It has two lines.'] };

  test('another flow takes the changes of both sides', async () => {
    const [text, findings] = await merged(yours, { side: ['A sidebar on cost.', 'It has three lines.'] });
    expect(findings).toEqual([]);
    expect(text).toMatch(/on price.*three lines/s);
  });

  test('a changed footnote and a new flow are reported', async () => {
    const [text, findings] = await merged(yours, { note: 'Seen at sea.', more: flow(3, 'A new frame.') });
    expect(text).toContain('on price');
    expect(findings).toEqual([
      ['Seen on the rig.', 'Seen at sea.'],
      ['', 'A new frame.'],
    ]);
  });
});
