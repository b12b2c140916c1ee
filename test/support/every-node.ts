// One document with every node type, for all emitters.
import { crc32, deflateSync } from 'node:zlib';
import {
  admonition,
  code,
  definitionList,
  emphasis,
  headingRow,
  inlineCode,
  inlines,
  link,
  list,
  mention,
  paragraph,
  part,
  reference,
  section,
  strong,
  table,
  tableRow,
  text,
  token,
} from '@george/model';

/** A valid PNG with a colour gradient. */
export function samplePng(width = 96, height = 48) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const frame = Buffer.alloc(body.length + 8);
    frame.writeUInt32BE(data.length);
    body.copy(frame, 4);
    frame.writeUInt32BE(crc32(body), body.length + 4);
    return frame;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const row = (y) => [0, ...Array.from({ length: width }, (_, x) => [x * 2, y * 4, 200]).flat()];
  const pixels = Buffer.from(Array.from({ length: height }, (_, y) => row(y)).flat());
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(pixels)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

const said = (words) => [paragraph(words)];

function entry(kind, name, summary, children) {
  return {
    ...section('entry', `${kind}-${name}`, name, children),
    title: [text(name), { type: 'indexTerm', term: name, category: kind }],
    kind,
    name,
    summary,
    topic: { name, manSection: '3', preamble: ['#include <ring.h>'] },
    origin: { file: 'ring.h', line: 2 },
  };
}

const ringOpen = entry('function', 'ring_open', 'Opens a ring.', [
  paragraph('Opens a ring.'),
  {
    type: 'signature',
    children: inlines([
      reference('struct-ring', 'ring'),
      ' *',
      token('name', 'ring_open'),
      '(\n    ',
      token('keyword', 'unsigned'),
      ' ',
      token('parameter', 'slots'),
      ',\n    ',
      token('type', 'size_t'),
      ' ',
      token('parameter', 'width'),
      ');',
    ]),
  },
  paragraph('Pass --dry-run to try it. Limit 5 mA at 10 kΩ, café, Привет, a ≤ b.'),
  admonition('note', 'Note', said('A note for the reader.')),
  admonition('warning', 'Warning', [paragraph('A warning with code:'), code('ring_close(r);')]),
  admonition('deprecated', 'Deprecated', said('Use something newer.')),
  admonition('todo', 'To do', said('Make it grow.')),
  part('parameters', 'Parameters', [
    table(
      [
        tableRow([[paragraph(inlineCode('slots'))], said('How many items fit.')]),
        tableRow([
          [paragraph(inlineCode('width'))],
          [paragraph('Bytes in an item:'), list([said('one for text'), said('eight for pointers')])],
        ]),
      ],
      'fields',
    ),
  ]),
  part('returns', 'Returns', said('A new handle.')),
  part('seeAlso', 'See also', [
    paragraph(reference('struct-ring', inlineCode('ring')), ', ', {
      type: 'reference',
      manSection: '1',
      children: [text('ls')],
    }),
  ]),
  { ...paragraph('Declared in ', inlineCode('ring.h')), role: 'detail' },
]);

const ring = entry('struct', 'ring', 'A fixed queue.', [
  paragraph('A fixed queue.'),
  { type: 'signature', children: inlines([token('keyword', 'struct'), ' ', token('name', 'ring'), ';']) },
  part('members', 'Members', [
    table(
      [
        headingRow(['Member', 'Description']),
        tableRow([
          [paragraph(inlineCode('int head'), { type: 'indexTerm', term: 'head', subterm: 'ring' })],
          said('Next slot to read.'),
        ]),
        tableRow([[paragraph(inlineCode('int tail'))], []]),
      ],
      'fields',
    ),
  ]),
  {
    type: 'diagram',
    title: 'Bases of ring',
    width: 100,
    height: 80,
    fontSize: 8,
    boxes: [
      { x: 10, y: 1, width: 80, height: 20, label: 'container' },
      { x: 10, y: 59, width: 80, height: 20, label: 'ring', anchor: 'struct-ring', focus: true },
    ],
    arrows: [
      {
        points: [
          { x: 50, y: 59 },
          { x: 50, y: 21 },
        ],
      },
    ],
    outline: list([[paragraph('container'), list([[paragraph(reference('struct-ring', 'ring'))]])]]),
  },
]);

const guide = section('chapter', 'page-guide', 'Guide', [
  paragraph(
    'Plain, ',
    emphasis('emphasised'),
    ', ',
    strong('strong and ', emphasis('both')),
    ', ',
    { type: 'delete', children: [text('struck')] },
    ', H',
    { type: 'subscript', children: [text('2')] },
    'O, x',
    { type: 'superscript', children: [text('n')] },
    ', ',
    inlineCode('a < b && c'),
    '.',
    { type: 'break' },
    'See ',
    link('https://example.org/ring?a=1&b=2', 'the site'),
    ', ',
    link('javascript:alert(1)', 'no script'),
    ', ',
    reference('function-ring_open', inlineCode('ring_open()')),
    ' and ',
    mention('nowhere', 'an unknown name'),
    '.',
  ),
  { type: 'heading', depth: 1, children: [text('A minor heading')] },
  list([said('First bullet'), [paragraph('Second bullet'), list([said('Nested step')], true)]]),
  { ...list([said('Third step'), [paragraph('Fourth step'), code('make all')]], true), start: 3 },
  definitionList([
    [[inlineCode('-v')], said('Says more.')],
    [['A longer term than most'], [paragraph('Has two paragraphs.'), paragraph('This is the second.')]],
  ]),
  { type: 'blockquote', children: said('Quoted words.') },
  { type: 'thematicBreak' },
  {
    ...code('#if A\n.TH x {\\par} \\fB\n\n  return "s" + 1; // <b>', 'c'),
    highlighted: inlines([
      token('directive', '#if'),
      ' A\n.TH x {\\par} \\fB\n\n  ',
      token('keyword', 'return'),
      ' ',
      token('string', '"s"'),
      ' + ',
      token('number', '1'),
      '; ',
      token('comment', '// <b>'),
    ]),
  },
  {
    ...table([
      headingRow(['Model', 'Slots', 'Price']),
      tableRow([said('Mk1'), said('16'), said('1.50')]),
      {
        type: 'tableRow',
        children: [{ type: 'tableCell', columnSpan: 3, children: said('Spans all three') }],
      },
    ]),
    align: [null, 'center', 'right'],
  },
  paragraph({ type: 'image', url: 'gradient.png', alt: 'A gradient' }),
  { ...paragraph('A caption'), role: 'caption' },
  paragraph({ type: 'image', url: 'https://example.org/far.png', alt: 'A remote picture' }),
  section('division', 'page-guide-more', 'Further reading', said('The end of the guide.')),
]);

const header = {
  ...section('chapter', 'file-ring.h', 'ring.h', [
    paragraph('Ring buffers.'),
    part('summary', 'Summary', [
      table(
        [ringOpen, ring].map(({ anchor, name, summary }) =>
          tableRow([[paragraph(reference(anchor, inlineCode(name)))], said(summary)]),
        ),
        'summary',
      ),
    ]),
    section('division', 'file-ring.h-types', 'Types', [ring]),
    section('division', 'file-ring.h-functions', 'Functions', [ringOpen]),
  ]),
  kind: 'header',
  summary: 'Ring buffers.',
  folder: ['include'],
  topic: { name: 'ring.h', manSection: '3', preamble: ['#include <ring.h>'] },
  origin: { file: 'ring.h', line: 1 },
};

export const everyNode = {
  type: 'root',
  metadata: {
    title: 'Ring Library',
    subtitle: 'Reference Manual',
    release: '1.2',
    author: 'Example Ltd',
    date: '2024-03-05',
    titlePage: true,
    logo: 'gradient.png',
    notice: 'For customers of Example Ltd.',
  },
  assets: { 'gradient.png': { mediaType: 'image/png', bytes: samplePng(), width: 72, height: 36 } },
  children: [
    { type: 'contents', title: 'Contents', depth: 3 },
    guide,
    header,
    section('chapter', 'index', 'Index', [{ type: 'index' }]),
  ],
};
