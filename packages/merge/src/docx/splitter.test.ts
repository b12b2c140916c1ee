import { emitDocx } from '@george/emit-rtf';
import { link, paragraph, section, strong } from '@george/model';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { everyNode } from '../../../../test/support/every-node.ts';
import { emitAll } from '../../../../test/support/tools.ts';
import { allParagraphs } from '../core/text.ts';
import { loadMerger } from '../index.ts';
import { split } from './splitter.ts';

const merger = await loadMerger('docx');

async function generate(document) {
  return merger.stamp(Object.values((await emitAll(emitDocx, document)).files)[0]);
}

function manual(...blocks) {
  const { logo, notice, ...metadata } = everyNode.metadata;
  return { type: 'root', metadata, children: [section('chapter', 'own', 'Beginning', blocks)] };
}

function edited(content, old, text) {
  const parts = unzipSync(content);
  const xml = strFromU8(parts['word/document.xml']);
  expect(xml).toContain(old);
  return zipSync({ ...parts, 'word/document.xml': strToU8(xml.replace(old, text)) });
}

async function merge(base, mine, fresh) {
  const set = (content) => new Map([['manual.docx', content]]);
  const { files, report } = await merger.merge({ base: set(base), edited: set(mine), fresh: set(fresh) });
  expect(report.findings).toEqual([]);
  const content = files.get('manual.docx');
  expect(merger.baseIdOf(content)).toBe(merger.baseIdOf(fresh));
  return split(content);
}

test('a base’s id comes from its content', async () => {
  const ids = [];
  for (const words of ['One.', 'One.', 'Two.'])
    ids.push(merger.baseIdOf(await generate(manual(paragraph(words)))));
  expect(ids[0]).toBe(ids[1]);
  expect(ids[0]).not.toBe(ids[2]);
  expect(merger.baseIdOf(strToU8('not a zip'))).toBeUndefined();
});

test('a change of link or style alone reaches an edited paragraph', async () => {
  const base = await generate(manual(paragraph('Read the guide before you start.')));
  const fresh = await generate(
    manual(
      paragraph('Read the ', link('https://example.com/', 'guide'), ' ', strong('before'), ' you start.'),
    ),
  );
  const { source, relationships } = await merge(base, edited(base, 'you start', 'you begin'), fresh);
  const id = /<w:hyperlink r:id="(\w+)">(?:<[^>]*>)*guide</.exec(source)[1];
  expect(relationships.get(id).target).toBe('https://example.com/');
  expect(source).toMatch(/"Strong"\/>(<[^>]*>)*before<.* you begin\./);
});

test('every kind of content arrives with its styles, lists and pictures', async () => {
  const small = manual(paragraph('Some words of introduction.'));
  const base = await generate(small);
  const fresh = await generate({ ...everyNode, children: [...small.children, ...everyNode.children] });
  const merged = await merge(base, edited(base, 'Some', 'Many'), fresh);
  const texts = (file) =>
    allParagraphs({ blocks: file.blocks })
      .flatMap(({ text, objects = [] }) => [text, ...objects])
      .filter(Boolean);
  expect(texts(merged)).toEqual(
    texts(split(fresh)).map((text) => text.replace('Some words of', 'Many words of')),
  );
  const unresolved = (pattern, exists) =>
    [...merged.source.matchAll(pattern)].map(([, id]) => id).filter((id) => !exists(id));
  expect(unresolved(/Style w:val="(\w+)"/g, (id) => merged.styles.byId.has(id))).toEqual([]);
  expect(
    unresolved(/numId w:val="(\d+)"/g, (id) => merged.related('numbering').includes(`w:numId="${id}"`)),
  ).toEqual([]);
  expect(
    unresolved(/r:embed="(\w+)"/g, (id) => merged.archive.has(merged.relationships.get(id).target)),
  ).toEqual([]);
});

test('the quick patterns read what the scan would read tag by tag', async () => {
  const content = await generate(everyNode);
  const parts = unzipSync(content);
  const spaced = strFromU8(parts['word/document.xml']).replace(/<(w:(?:r|\w+Pr|tblGrid))>/g, '<$1 >');
  const read = (file) =>
    JSON.stringify(split(file).blocks, ['kind', 'text', 'level', 'anchor', 'objects', 'children']);
  expect(read(zipSync({ ...parts, 'word/document.xml': strToU8(spaced) }))).toBe(read(content));
});

test.each([false, true])('letters beyond ASCII pass through a merge (tracked: %s)', async (trackChanges) => {
  const version = (word, ...more) =>
    generate(manual(paragraph(`Voilà, 日本 is ${word} 😀 and near.`), ...more));
  const base = await version('größer');
  const fresh = await version('schöner', paragraph('Ἀρχή.'));
  const set = (content) => new Map([['manual.docx', content]]);
  const input = {
    base: set(base),
    edited: set(edited(base, 'near', 'près')),
    fresh: set(fresh),
    trackChanges,
  };
  const { blocks } = split((await merger.merge(input)).files.get('manual.docx'));
  expect(blocks.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['Voilà, 日本 is schöner 😀 and près.', 'Ἀρχή.']),
  );
});

test('how a save spells a quotation mark is no edit', async () => {
  const content = await generate(manual(paragraph('Here.')));
  const objectsWith = (words) => {
    const box = `<w:r><w:pict><w:t>${words}</w:t></w:pict></w:r><w:del w:author="A"><w:r><w:delText>${words}</w:delText></w:r></w:del>`;
    const file = split(edited(content, 'Here.</w:t></w:r>', `$&${box}`));
    return file.blocks.find(({ text }) => text.startsWith('Here.')).objects;
  };
  expect(objectsWith('&quot;a&quot;')).toEqual(['drawing "a"', 'the tracked deletion of "a"']);
  expect(objectsWith('"a"')).toEqual(objectsWith('&#34;a&#34;'));
});
