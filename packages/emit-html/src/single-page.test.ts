import { STYLES } from '@george/model';
import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { arbitraryTexts, documentOf, lostIn } from '../../../test/support/arbitrary-text.ts';
import { everyNode } from '../../../test/support/every-node.ts';
import { emitAll, run, testWith } from '../../../test/support/tools.ts';
import { emitHtml, emitHtmlPage } from './index.ts';

test('a single page is valid, and needs no other file and no script', async () => {
  const { files } = await emitAll(emitHtmlPage, everyNode);
  expect(Object.keys(files)).toEqual(['manual.html']);
  const page = files['manual.html'];
  const report = await new HtmlValidate({ extends: ['html-validate:standard'] }).validateString(page);
  expect(report.results.flatMap(({ messages }) => messages)).toEqual([]);
  expect(page).not.toMatch(/<script|<link/);
  for (const address of page.match(/(?<= (?:href|src)=")[^"]+/g)) {
    if (address.startsWith('#')) expect(page).toContain(`id="${address.slice(1)}"`);
    else expect(address).toMatch(/^(?:data:image\/png;base64,|https:\/\/example\.org)/);
  }
});

test('a single page numbers its chapters when the theme does', async () => {
  const pageIn = async (theme) => (await emitAll(emitHtmlPage, everyNode, { theme })).files['manual.html'];
  expect(await pageIn(STYLES.formal)).toContain('numbered" style="counter-reset: level1 2 level2"');
  expect(await pageIn(STYLES.modern)).not.toContain('numbered');
});

testWith(['pandoc'], 'any text reads back from a single page and from a site', async () => {
  const { document, expected } = documentOf(arbitraryTexts(100));
  const chapter = { type: 'section', role: 'chapter', anchor: 'all', title: [], children: document.children };
  const pages = [
    (await emitAll(emitHtmlPage, document)).files['manual.html'],
    (await emitAll(emitHtml, { ...document, children: [chapter] })).files['html/all.html'],
  ];
  for (const input of pages) {
    const { stdout } = run('pandoc', ['--from=html', '--to=plain', '--columns=999'], { input });
    expect(lostIn(stdout, expected)).toEqual([]);
  }
});
