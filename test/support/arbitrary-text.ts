// Text that is hard on escapers, and a document that shows it in every kind of place.
import {
  admonition,
  code,
  definitionList,
  emphasis,
  headingRow,
  inlineCode,
  link,
  list,
  paragraph,
  part,
  section,
  strong,
  table,
  tableRow,
} from '@george/model';
import fc from 'fast-check';

const ASCII = Array.from({ length: 95 }, (_, at) => String.fromCharCode(32 + at));
const MARKUP = String.raw`-- << ,, '' !${'`'} ${'```'} ^^M \par \end{listing} \| <b> </code> &amp; <!-- 1. ** ~~ [a](b) :x: www.a.org a@b.org é Ω Ж 中 😀`;

export function arbitraryTexts(count) {
  const piece = fc.oneof(
    fc.constantFrom(...ASCII),
    fc.constantFrom(...MARKUP.split(' ')),
    fc.constantFrom('a', ' '),
  );
  const texts = fc.array(piece, { minLength: 1, maxLength: 10 }).map((pieces) => pieces.join('').trim());
  return fc.sample(texts.filter(Boolean), { seed: 4, numRuns: count });
}

const PLACES = [
  (value) => paragraph(value),
  (value) => paragraph(inlineCode(value)),
  (value) => paragraph(strong(value)),
  (value) => paragraph(emphasis(inlineCode(value))),
  (value) => paragraph(link('https://example.org/a_b?c=%20&d#e', value)),
  (value) => code(value),
  (value) => list([[paragraph(value)]], true),
  (value) => definitionList([[[value], []]]),
  (value) => table([headingRow([value])]),
  (value) => table([tableRow([[paragraph(inlineCode(value))]])]),
  (value) => admonition('note', value, []),
  (value) => part('other', value, []),
];

/** Each text heads a section and stands in every place, with a numbered signpost on each side. */
export function documentOf(texts) {
  const expected = [];
  const signpost = () => paragraph(`QQ${expected.length}QQ`);
  const sections = texts.map((value, at) => {
    expected.push(value);
    const blocks = PLACES.flatMap((place) => {
      const before = signpost();
      expected.push(value);
      return [before, place(value)];
    });
    return section('division', `s${at}`, value, [...blocks, signpost()]);
  });
  const children = [paragraph('QQ0QQ'), ...sections];
  return { document: { type: 'root', metadata: { title: '' }, children }, expected };
}

/** The texts that are missing between their signposts. White space does not count. */
export function lostIn(readBack, expected) {
  const squeezed = (value) => value.replace(/\s+/g, '');
  const found = squeezed(readBack)
    .split(/QQ\d+QQ/)
    .slice(1);
  return expected.flatMap((value, at) => (found[at]?.includes(squeezed(value)) ? [] : [[value, found[at]]]));
}
