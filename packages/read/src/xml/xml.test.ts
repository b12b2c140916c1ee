import { fileURLToPath } from 'node:url';
import { emitXml } from '@george/emit-mif';
import { paragraph, plainText, sectionsOf } from '@george/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyNode } from '../../../../test/support/every-node.ts';
import { emitAll, run, scratch, testWith } from '../../../../test/support/tools.ts';
import { readXml } from './index.ts';

const SCHEMA = fileURLToPath(new URL('../../../../schema/manual.xsd', import.meta.url));
const xmlOf = async (document) => (await emitAll(emitXml, document)).files['manual.xml'];
const manual = (flow) => `<Manual>\n<Flow>\n${flow}\n</Flow>\n</Manual>`;

function read(text) {
  const diagnostics = [];
  return {
    document: readXml(text, { file: 'm.xml', report: (each) => diagnostics.push(each) }),
    diagnostics,
  };
}

function faultOf(text) {
  try {
    return read(text);
  } catch ({ diagnostic }) {
    return `${diagnostic.file}:${diagnostic.line}: ${diagnostic.message}`;
  }
}

const sign = fc.constantFrom(
  ...'<>&"\' \n\n\t\r\0\x1b\x85\u2028\uffff_a',
  '\ud800',
  ']]>',
  '&amp;',
  '_x0041_',
  '_x0041',
  '<!--',
);
const words = fc
  .array(fc.oneof(sign, fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 6 })
  .map((parts) => parts.join(''));
const some = (item) => fc.array(item, { maxLength: 3 });
const orNull = (value) => fc.option(value);
const shape = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const node = (type, required = {}, optional = {}) =>
  shape({ type: fc.constantFrom(...type.split(' ')), ...required }, optional);

const { block, inline } = fc.letrec((tie) => {
  const [inlines, blocks] = [some(tie('inline')), some(tie('block'))];
  const cells = fc.tuple(...[0, 1].map(() => node('tableCell', { children: blocks })));
  return {
    inline: fc.oneof(
      { maxDepth: 2 },
      node('text inlineCode', { value: words }),
      node('text', { value: words }),
      node('token', { kind: fc.constant('string'), value: words }),
      node('break'),
      node('emphasis strong delete subscript superscript', { children: inlines }),
      node('link', { url: words, children: inlines }, { title: orNull(words) }),
      node('image', { url: words }, { alt: orNull(words), title: orNull(words) }),
      node('reference', { children: inlines }, { anchor: words, target: words, manSection: words }),
      node('indexTerm', { term: words }, { subterm: words, category: words }),
    ),
    block: fc.oneof(
      { maxDepth: 2 },
      node('paragraph', { children: inlines }, { role: fc.constantFrom('detail', 'caption') }),
      node('signature', { children: inlines }),
      node('code', { value: words }, { lang: orNull(words) }),
      node('part', { name: words, title: words, children: blocks }),
      node('admonition', { kind: fc.constant('todo'), title: words, children: blocks }),
      node('blockquote', { children: blocks }),
      node(
        'list',
        { children: some(node('listItem', { children: blocks })) },
        { ordered: orNull(fc.boolean()), start: orNull(fc.nat()) },
      ),
      node('definitionList', { children: some(node('definitionItem', { term: inlines, children: blocks })) }),
      node(
        'table',
        { children: some(node('tableRow', { children: cells }, { heading: fc.boolean() })) },
        { align: orNull(some(orNull(fc.constant('right')))) },
      ),
    ),
  };
});
const topic = shape({ name: words, manSection: words }, { preamble: some(words) });
const chapter = node(
  'section',
  {
    anchor: fc.constant('a'),
    role: fc.constantFrom('chapter', 'division', 'entry'),
    title: some(inline),
    children: some(block),
  },
  { kind: words, summary: words, folder: some(words), topic, origin: shape({ file: words, line: fc.nat() }) },
);
const documents = node(
  'root',
  {
    metadata: shape({ title: words }, { notice: words, titlePage: fc.boolean() }),
    children: fc.tuple(block, chapter),
  },
  { listings: some(shape({ file: words, lines: some(some(inline)) }, { name: words })) },
);

test('a document with every node type comes back whole', async () => {
  expect(read(await xmlOf(everyNode))).toEqual({ document: everyNode, diagnostics: [] });
});

test('any tree with any text comes back whole', async () => {
  const property = fc.asyncProperty(documents, async (document) => {
    expect(read(await xmlOf(document))).toStrictEqual({ document, diagnostics: [] });
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

testWith(
  ['xmllint'],
  'the schema accepts what is written and a bare paragraph, and refuses a stranger',
  async () => {
    const written = await Promise.all(
      [everyNode, ...fc.sample(documents, { seed: 2, numRuns: 30 })].map(xmlOf),
    );
    const good = [
      ...written,
      '<Para>text</Para>',
      written[0].replaceAll('</Para>', '</Para><Para>more</Para>'),
    ];
    const cwd = scratch({ ...good, bad: manual('<Stranger/>') });
    const validate = (names) => run('xmllint', ['--noout', '--schema', SCHEMA, ...names], { cwd });
    expect(validate(Object.keys(good)).stderr.replace(/.* validates\n/g, '')).toBe('');
    expect(validate(['bad']).status).not.toBe(0);
  },
);

testWith(['xmllint'], 'the text of the file has each paragraph once, apart from its neighbours', async () => {
  const listings = [{ file: 'ring.h', lines: [[{ type: 'text', value: '/** A new handle. */' }]] }];
  const input = await xmlOf({ ...everyNode, listings });
  const text = run('xmllint', ['--xpath', 'string(/)', '-'], { input }).stdout.replace(/\s+/g, ' ');
  expect(text.split('A new handle.')).toHaveLength(2);
  expect(text).toContain('Model Slots Price Mk1 16 1.50');
  expect(text).toContain('a < b && c. See the site');
});

test('typed headings nest and get anchors of their own', () => {
  const heading = (level) => `<Para format="Heading${level}">Notes</Para>`;
  const sections = sectionsOf(read(manual([1, 2, 2, 1].map(heading).join('<Para>x</Para>'))).document);
  expect(sections.map(({ level }) => level)).toEqual([1, 2, 2, 1]);
  expect(new Set(sections.map(({ section }) => section.anchor)).size).toBe(4);
});

test('wrapped lines, CDATA and comments read as their words', () => {
  const { document } = read(
    manual('<Para>\r\n   one\r\n   two <!-- no --><![CDATA[<&lt;>]]> &#x3A9;\r\n</Para>'),
  );
  expect(document.children).toEqual([paragraph('one\ntwo <&lt;> Ω')]);
  expect(read('<Para>text</Para>').document.children).toEqual([paragraph('text')]);
});

test('words in an unknown element or an odd place are kept', () => {
  const { document, diagnostics } = read(
    manual(
      'bare\n<Aside><Para>a <b>bold</b></Para></Aside><Table><Para>stray</Para><Row><Cell>c</Cell><Cell/></Row></Table>',
    ),
  );
  expect(plainText(document)).toBe('bare\na bold\nstray\nc');
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '4 unknown-element',
    '4 unknown-element',
  ]);
  expect(document.children.at(-1).children.map(({ children }) => children.length)).toEqual([2, 2]);
});

test('the entities of a DOCTYPE are never expanded', () => {
  const doctype = '<!DOCTYPE Manual [<!ENTITY a "secret"><!ENTITY b SYSTEM "other.txt">]>\n';
  const { document, diagnostics } = read(doctype + manual('<Para>&a; &b;</Para>'));
  expect(plainText(document)).toBe('&a; &b;');
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '4 unknown-entity',
    '4 unknown-entity',
  ]);
});

test.each(['&#-5;', '&#1.5;', '&#1e2;', '&#x110000;'])(
  '%s is no character, and stays as text',
  (reference) => {
    const { document, diagnostics } = read(manual(`<Para><Image url="a" alt="${reference}"/></Para>`));
    expect([plainText(document), diagnostics[0].code]).toEqual([reference, 'unknown-entity']);
  },
);

test.each([
  [manual('<Para>a</Code>'), /^m.xml:3: .*not well-formed/],
  [manual('<Para>a & b</Para>'), /^m.xml:3: .*not well-formed/],
  ['<Manual>\n<Flow>\n<Para>cut', /^m.xml:3: <Para> is never closed/],
  [manual('<List start="two"/>'), /^m.xml:3: start of <List> must be a number/],
  [manual('<Para><Link>x</Link></Para>'), /^m.xml:3: <Link> needs the attribute url/],
  ['<Manual/>\n<Manual/>', /^m.xml:2: .*one outermost/],
  ['<html/>', /^m.xml:1: .*not george's XML/],
  ['<Manual version="2"/>', /later george/],
  ['', /^m.xml:1: /],
])('a fault is named with its line: %j', (text, message) => {
  expect(faultOf(text)).toMatch(message);
});
