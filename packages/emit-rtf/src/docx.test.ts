import {
  admonition,
  bookmarkName,
  code,
  defaultTheme,
  headingRow,
  inlineCode,
  link,
  list,
  paragraph,
  part,
  section,
  sectionsOf,
  strong,
  table,
  tableRow,
} from '@george/model';
import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { everyNode } from '../../../test/support/every-node.ts';
import { emitAll } from '../../../test/support/tools.ts';
import { emitDocx } from './index.ts';

const said = (words) => [paragraph(words)];
const documentOf = (...children) => ({ type: 'root', metadata: { title: 'Manual' }, children });
const all = (xml, pattern) => [...xml.matchAll(pattern)].map((match) => match[1]);
const paragraphsOf = (xml) => all(xml, /(<w:p>.*?<\/w:p>)/gs);
const instructionsOf = (xml) =>
  all(xml, /<w:instrText[^>]*> (?!SET)(.*?) </g).map((code) => code.replaceAll('&quot;', '"'));
const columnsOf = (xml) => all(xml, /<w:gridCol w:w="(\d+)"/g).map((twips) => twips / 20);

async function partsOf(document, theme = defaultTheme) {
  const { files, diagnostics } = await emitAll(emitDocx, document, { theme });
  const parts = Object.entries(unzipSync(files['manual.docx'])).map(([path, bytes]) => [
    path,
    strFromU8(bytes),
  ]);
  const byPath = Object.fromEntries(parts);
  return { parts: byPath, body: byPath['word/document.xml'], styles: byPath['word/styles.xml'], diagnostics };
}

const parser = new XMLParser({ preserveOrder: true, trimValues: false, parseTagValue: false });

function textOf(xml) {
  const read = (nodes) =>
    nodes
      .map((node) => {
        const [[name, content]] = Object.entries(node);
        if (name === '#text') return content;
        return { 'w:br': '\n', 'w:tab': '\t', 'w:instrText': '' }[name] ?? read(content);
      })
      .join('');
  return read(parser.parse(xml));
}

describe('structure', () => {
  test('each section heading has its title and one bookmark, and no other paragraph has any', async () => {
    const { body, diagnostics } = await partsOf(everyNode);
    const found = paragraphsOf(body)
      .filter((xml) => xml.includes('<w:bookmarkStart'))
      .map((xml) => [all(xml, /w:name="(\w+)"/g), all(xml, /<w:pStyle w:val="(\w+)"/g)[0], textOf(xml)]);
    const expected = sectionsOf(everyNode).map(({ section, level }) => [
      [bookmarkName(section.anchor)],
      `Heading${level}`,
      section.title[0].value,
    ]);
    expect(found).toEqual(expected);
    expect(diagnostics).toEqual([]);
  });

  test('text has no direct formatting, and every style that is named exists', async () => {
    const { body, styles } = await partsOf(everyNode);
    const properties = all(body, /<w:[pr]Pr>(.*?)<\/w:[pr]Pr>/g).join('');
    const direct = properties.replace(/<w:(sectPr|numPr)>.*?<\/w:\1>|<w:[pr]Style [^>]*>/g, '');
    expect(direct).toBe('');
    const named = all(body + styles, /<w:(?:pStyle|rStyle|tblStyle|basedOn|next) w:val="(\w+)"/g);
    expect(all(styles, /w:styleId="(\w+)"/g)).toEqual(expect.arrayContaining(named));
  });

  test('an entry straight under a chapter is a second-level heading of the entry size', async () => {
    const { body, styles } = await partsOf(
      documentOf(section('chapter', 'c', 'C', [section('entry', 'e', 'e', [])])),
    );
    expect(paragraphsOf(body)[1]).toContain('"Heading2Entry"');
    const [style] = all(styles, /w:styleId="Heading2Entry">(.*?)<\/w:style>/g);
    expect(style).toContain('<w:outlineLvl w:val="1"/>');
    expect(style).toContain(`<w:sz w:val="${defaultTheme.sizes.entry * 2}"/>`);
  });

  test('an entry keeps its markup when another is added before it', async () => {
    const entry = (name) =>
      section('entry', name, name, [
        list([said('step')], true),
        paragraph(link(`https://example.org/${name}`, 'site'), { type: 'image', url: 'gradient.png' }),
      ]);
    const build = async (...names) =>
      paragraphsOf((await partsOf({ ...documentOf(...names.map(entry)), assets: everyNode.assets })).body);
    expect((await build('new', 'old')).slice(3)).toEqual(await build('old'));
  });

  test('in a note, the later paragraphs of an item are indented as its first is', async () => {
    const note = admonition('note', 'Note', [list([[paragraph('First'), paragraph('Later')]])]);
    const { body, styles } = await partsOf(documentOf(note));
    const indentOf = (id) => all(styles, new RegExp(`styleId="${id}">.*?(<w:ind [^>]*>)`, 'g'))[0];
    const [, first, later] = all(body, /pStyle w:val="(\w+)"/g).map(indentOf);
    expect(later).toBe(first);
  });

  test('strong text in a heading stays bold, though Word would toggle it', async () => {
    const { body } = await partsOf(documentOf({ type: 'heading', depth: 1, children: [strong('loud')] }));
    expect(body).not.toContain('rStyle');
  });

  test('the bytes do not depend on the clock', async () => {
    const first = await emitAll(emitDocx, everyNode);
    vi.setSystemTime('2031-07-01T12:34:56Z');
    onTestFinished(() => vi.useRealTimers());
    expect(await emitAll(emitDocx, everyNode)).toEqual(first);
  });
});

describe('text', () => {
  test('any text comes back from a paragraph and from code, and never becomes a field', async () => {
    const hazards = fc.constantFrom(
      '<',
      '&amp;',
      '"',
      ']]>',
      '$&',
      ' ',
      '\t',
      '\n',
      '{ PAGE }',
      '</w:t>',
      '😀',
    );
    const samples = fc.sample(
      fc.string({ unit: fc.oneof(hazards, fc.string({ unit: 'grapheme' })), minLength: 1 }),
      { seed: 7, numRuns: 200 },
    );
    const { body } = await partsOf(
      documentOf(...samples.flatMap((value) => [paragraph(value), code(value)])),
    );
    expect(paragraphsOf(body).map(textOf)).toEqual(
      samples.flatMap((value) => [value.replace(/[\t\n]/g, ' '), value]),
    );
    expect(instructionsOf(body)).toEqual([]);
  });

  test('a character that XML forbids is shown, and reported once with its place', async () => {
    const entry = { ...section('chapter', 'c', 'a\x1bb\ud800', []), origin: { file: 'a.h', line: 4 } };
    const { body, diagnostics } = await partsOf(
      documentOf({ type: 'contents', title: 'Contents', depth: 1 }, entry),
    );
    expect(body).toContain('a␛b\ufffd');
    expect(diagnostics).toEqual([
      expect.objectContaining({
        file: 'a.h',
        line: 4,
        code: 'forbidden-character',
        message: expect.stringContaining('U+001B, U+D800'),
      }),
    ]);
  });

  test('only a safe, well-formed address becomes a link', async () => {
    const urls = ['https://example.org/?a&b', 'file:///etc/passwd', 'http://host:port/'];
    const { parts, body } = await partsOf(documentOf(...urls.map((url) => paragraph(link(url, 'here')))));
    expect(all(parts['word/_rels/document.xml.rels'], /Target="([^"]*)" TargetMode/g)).toEqual([
      'https://example.org/?a&amp;b',
    ]);
    expect(paragraphsOf(body).map(textOf)).toEqual(['here', 'here', 'here']);
  });
});

describe('contents and index', () => {
  test('both are fields with their results filled in, and nothing asks for an update', async () => {
    const { body, parts } = await partsOf(everyNode);
    expect(instructionsOf(body)).toEqual(
      expect.arrayContaining(['TOC \\o "1-3" \\h \\z \\u', 'INDEX \\h "A" \\c "2"']),
    );
    expect(paragraphsOf(body.replace(/<w:drawing>.*?<\/w:drawing>/g, '')).map(textOf)).toEqual(
      expect.arrayContaining(['Guide\t1', 'ring_open\t2', 'ring_open, 2']),
    );
    expect(body + parts['word/settings.xml']).not.toMatch(/updateFields|w:dirty/);
  });

  test('colons, quotes and backslashes in an index term stay text', async () => {
    const mark = { type: 'indexTerm', term: 'operator""_s\\', subterm: 'a::b;c' };
    const { body } = await partsOf(documentOf(section('chapter', 'c', 'C', [paragraph(mark)])));
    expect(instructionsOf(body)).toEqual([String.raw`XE "operator\"\"_s\\:a\:\:b\;c"`]);
  });

  test('a term is marked for the main index and for that of its category', async () => {
    const mark = { type: 'indexTerm', term: 'open', category: 'function' };
    const { body } = await partsOf(
      documentOf(section('chapter', 'c', 'C', [paragraph(mark), { type: 'index', category: 'function' }])),
    );
    expect(instructionsOf(body)).toEqual(['XE "open"', 'XE "open" \\f "f"', 'INDEX \\f "f" \\c "2"']);
  });
});

describe('tables', () => {
  const fields = (name, role = 'fields') =>
    table([tableRow([[paragraph(inlineCode(name))], said('word '.repeat(60))])], role);

  test('a heading row repeats, and only a tall row may break across pages', async () => {
    const rows = [headingRow(['Name']), tableRow([said('short')]), tableRow([said('long '.repeat(400))])];
    const { body } = await partsOf(documentOf(table(rows)));
    expect(all(body, /<w:tr>(.*?)<w:tc>/g)).toEqual([
      '<w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>',
      '<w:trPr><w:cantSplit/></w:trPr>',
      '',
    ]);
  });

  test('a short value stays on one line beside a long name', async () => {
    const cells = ['n'.repeat(40), '(1u << 12)', 'Words'].map((value) => [paragraph(inlineCode(value))]);
    const [, value] = columnsOf((await partsOf(documentOf(table([tableRow(cells)], 'fields')))).body);
    expect(value).toBeGreaterThanOrEqual(10 * 5.1 + 10);
  });

  test.each([
    [3, 90, 90],
    [50, 50 * 5.1 + 10, 280],
    [120, 230, 240],
  ])('a name of %i letters gets a column of %i to %i points', async (length, least, most) => {
    const [names, description] = columnsOf((await partsOf(documentOf(fields('n'.repeat(length))))).body);
    expect(names).toBeGreaterThanOrEqual(least);
    expect(names).toBeLessThanOrEqual(most);
    expect(names + description).toBeCloseTo(467.3, 0);
  });

  test('the tables of a summary line up, and do not touch', async () => {
    const { body } = await partsOf(
      documentOf(part('summary', 'Summary', [fields('a', 'summary'), fields('b'.repeat(30), 'summary')])),
    );
    const [first, , second] = columnsOf(body);
    expect(first).toBe(second);
    expect(body).not.toContain('</w:tbl><w:tbl>');
  });

  test('neighbouring summaries line up too', async () => {
    const summary = (name) => part('summary', 'Summary', [fields(name, 'summary')]);
    const [first, , second] = columnsOf(
      (await partsOf(documentOf(summary('a'), summary('b'.repeat(30))))).body,
    );
    expect(first).toBe(second);
  });

  test('the last row but one is kept with the last', async () => {
    const { body, styles } = await partsOf(
      documentOf(table(['a', 'b', 'c'].map((cell) => tableRow([said(cell)])))),
    );
    expect(all(body, /pStyle w:val="(Table\w+)"/g)).toEqual(['TableText', 'TableTextKept', 'TableText']);
    expect(all(styles, /"TableTextKept">(.*?)<\/w:style>/g)[0]).toContain('<w:keepNext/>');
  });

  test('a picture shrinks to fit its cell', async () => {
    const assets = { wide: { ...everyNode.assets['gradient.png'], width: 2000, height: 1000 } };
    const cell = [paragraph({ type: 'image', url: 'wide' })];
    const { body } = await partsOf({ ...documentOf(table([tableRow([cell, cell])])), assets });
    expect(all(body, /<wp:extent cx="(\d+)"/g)[0] / 12700).toBeCloseTo(columnsOf(body)[0] - 10, 0);
  });
});

test('every field of the theme changes the file', async () => {
  const choices = { generic: 'serif', tables: 'grid', codeBlocks: 'boxed', cover: 'centered' };
  const variants = (value, key) => {
    if (typeof value === 'object') {
      return Object.entries(value).flatMap(([inner, held]) =>
        variants(held, inner).map(([path, changed]) => [`${inner} ${path}`, { ...value, [inner]: changed }]),
      );
    }
    if (typeof value !== 'string') return [['', typeof value === 'number' ? value + 1 : !value]];
    return [['', choices[key] ?? (value.startsWith('#') ? '#123456' : 'Other')]];
  };
  const theme = {
    ...defaultTheme,
    fonts: { ...defaultTheme.fonts, heading: { family: 'Arial', generic: 'sans-serif' } },
  };
  const plain = JSON.stringify(await partsOf(everyNode, theme));
  const ignored = [];
  for (const [path, changed] of variants(theme)) {
    if (JSON.stringify(await partsOf(everyNode, changed)) === plain) ignored.push(path);
  }
  expect(ignored).toEqual([]);
});
