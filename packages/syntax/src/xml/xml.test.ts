import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import {
  appendChildren,
  attributesAt,
  childElements,
  findAttribute,
  findElements,
  normaliseXml,
  renameElements,
  replaceElements,
  rewriteAttributes,
  setAttribute,
  textIn,
  XmlDamage,
  XmlScanner,
} from '../index.ts';

function damageOf(xml) {
  try {
    for (const scanner = new XmlScanner(xml); scanner.next() !== 'end'; );
  } catch (error) {
    if (error instanceof XmlDamage) return `${error.offset}: ${error.message}`;
    throw error;
  }
}

const marked = (xml, found) => found.map(({ start, end }) => xml.slice(start, end));

test.each([
  ['<a>1 < 2</a>', '5: a "<" starts no tag'],
  ['<a><b c=1/></a>', '3: a "<" starts no tag'],
  ['<a><!-- & -->R & D</a>', '15: a "&" starts no reference'],
  ['<a><b></a>', '6: </a> stands where <b> is open'],
  ['<a/></a>', '4: </a> stands where nothing is open'],
  ['<a><b>', '3: <b> is never closed'],
  ['<a>'.repeat(1000), '750: its elements are nested too deeply'],
])('damage has an offset (%#)', (xml, damage) => expect(damageOf(xml)).toContain(damage));

test('an entity that a DOCTYPE declares is not expanded', () => {
  const xml = '<!DOCTYPE a [<!ENTITY e "]><b/>"><!-- it\'s -->]><a>&e;&amp;&#x41;&constructor;</a>';
  expect(damageOf(xml)).toBeUndefined();
  expect(findElements(xml, 'b')).toEqual([]);
  expect(textIn(xml)).toBe('&e;&A&constructor;');
});

test('elements are found by their whole names, nested or not, and never in comments', () => {
  const xml = '<p a="p>"><!-- <p> --><pp/><p /><![CDATA[</p>]]></p ><p></p><p>';
  expect(marked(xml, findElements(xml, 'p'))).toEqual([xml.slice(0, -10), '<p></p>']);
  expect(findElements(xml, 'p', { nested: true })).toHaveLength(3);
  expect(marked(xml, childElements(xml, findElements(xml, 'p')[0]))).toEqual(['<pp/>', '<p />']);
});

test('an edit changes nothing else', () => {
  const xml = `<a  x = 'say "id=1"' id='1'>id="2"<b r:id="3" /></a><!-- </a> -->`;
  expect(findAttribute(xml, 'x')).toBe('say &quot;id=1&quot;');
  expect(rewriteAttributes(xml, ['id', 'r:'], (value, _, { name }) => name + value)).toBe(
    xml.replace("'1'", '"a1"').replace('"3"', '"b3"'),
  );
  expect(rewriteAttributes(xml, 'id', () => ({ name: 'key' }))).toBe(xml.replace("id='", "key='"));
  expect(setAttribute(xml, 'id', null)).toBe(xml.replace(" id='1'", ''));
  expect(setAttribute('<a />', 'b', '$&')).toBe('<a b="$&"/>');
  expect(replaceElements(xml, 'b', () => '$&')).toBe(xml.split('<b r:id="3" />').join('$&'));
  expect(renameElements('<a> a<ab/></a >', new Map([['a', 'c']]))).toBe('<c> a<ab/></c >');
  expect(appendChildren(xml, '<c/>')).toBe(xml.replace('</a>', '<c/></a>'));
  expect(appendChildren('<?xml ?><a b="/>" />', '<c/>')).toBe('<?xml ?><a b="/>" ><c/></a>');
});

const words = fc.string({ unit: fc.constantFrom(...'ab é<>&"\'/=!?-'), maxLength: 6 });
const name = fc.constantFrom('a', 'ab', 'b', 'b-a');
const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name,
    attributes: fc.dictionary(name, words, { maxKeys: 3 }),
    content: fc.oneof({ maxDepth: 4 }, words, fc.array(tie('tree'), { minLength: 1, maxLength: 3 })),
  }),
}));
const choices = fc.infiniteStream(fc.nat(11));

/** One of the many ways to write a tree. */
function spell({ name, attributes, content }, stream) {
  const pick = (...ways) => ways[stream.next().value % ways.length];
  const space = () => pick('', ' ', '\n  ');
  const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const pairs = Object.entries(attributes).map(([key, value]) => {
    const [quote, entity] = pick(['"', '&quot;'], ["'", '&apos;']);
    return ` ${key}${space()}=${space()}${quote}${escaped(value).replaceAll(quote, entity)}${quote}`;
  });
  const open = `<${name}${pick(pairs, pairs.toReversed()).join('')}${space()}`;
  if (content === '' && pick(true, false)) return `${open}/>`;
  const between = () => space() + pick('', '', '<!-- <a b="1"> -->', '<?go <b>?>');
  const inner = Array.isArray(content)
    ? content.map((child) => between() + spell(child, stream)).join('') + between()
    : pick(escaped(content), `<![CDATA[${content}]]>`);
  return `${open}>${inner}</${name}${space()}>`;
}

const flat = (node) => [node, ...(Array.isArray(node.content) ? node.content.flatMap(flat) : [])];

test('every spelling reads as the same tree, as it does for another parser', () => {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    trimValues: false,
    parseTagValue: false,
  });
  const read = (xml, element) => {
    const children = childElements(xml, element).map((child) => read(xml, child));
    return {
      name: element.name,
      attributes: Object.fromEntries(attributesAt(xml, element.start)),
      content: children.length > 0 ? children : textIn(xml.slice(element.start, element.end)),
    };
  };
  const parsed = (node) => {
    const name = Object.keys(node).find((key) => key !== ':@');
    const children = node[name].filter((child) => !('#text' in child));
    const content = children.length > 0 ? children.map(parsed) : (node[name][0]?.['#text'] ?? '');
    return { name, attributes: node[':@'] ?? {}, content };
  };
  const property = fc.property(tree, choices, (root, stream) => {
    const xml = spell(root, stream);
    expect(damageOf(xml)).toBeUndefined();
    expect(read(xml, childElements(xml)[0])).toEqual(root);
    expect(normaliseXml(xml)).toBe(normaliseXml(spell(root, stream)));
    expect(parsed(parser.parse(normaliseXml(xml))[0])).toEqual(root);
    expect(findElements(xml, 'a', { nested: true }).map((element) => read(xml, element))).toEqual(
      flat(root).filter((node) => node.name === 'a'),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.skipIf(spawnSync('xmllint', ['--version']).error)('it finds the damage that xmllint finds', () => {
  const cases = fc.sample(fc.tuple(tree, choices, fc.nat(), fc.constantFrom('', ...'<>&"/= ')), {
    seed: 1,
    numRuns: 600,
  });
  const folder = mkdtempSync(join(tmpdir(), 'george-xml-'));
  const files = cases.map(([root, stream, place, letter], index) => {
    const xml = spell(root, stream);
    const at = place % xml.length;
    const damaged = `<root>${xml.slice(0, at)}${letter}${xml.slice(at + 1)}</root>`;
    writeFileSync(join(folder, `${index}.xml`), damaged);
    return damaged;
  });
  const paths = files.map((_, index) => `${index}.xml`);
  const { stderr } = spawnSync('xmllint', ['--noout', ...paths], { cwd: folder, encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  // These leave no doubt about where each token starts and ends, so the scanner lets them pass.
  const harmless = /Entity '.*' not defined|redefined|Double hyphen|PI|']]>' not allowed/;
  const verdicts = files.flatMap((xml, index) => {
    const complaint = new RegExp(`^${index}\\.xml:\\d+: parser error : (.*)`, 'm').exec(stderr)?.[1];
    const isLenient = harmless.test(complaint ?? '') || /[< ]\/?-a/.test(xml);
    return isLenient ? [] : { xml, theirs: Boolean(complaint), ours: Boolean(damageOf(xml)) };
  });
  expect(verdicts.filter(({ ours, theirs }) => ours !== theirs)).toEqual([]);
  expect(new Set(verdicts.map(({ ours }) => ours)).size).toBe(2);
});
