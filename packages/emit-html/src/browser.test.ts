import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defaultTheme, section } from '@george/model';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { everyNode } from '../../../test/support/every-node.ts';
import { emitAll, scratch, testWith, which } from '../../../test/support/tools.ts';
import { emitHtml } from './index.ts';

let browser: Awaited<ReturnType<typeof chromium.launch>> | undefined;
afterAll(() => browser?.close());

/** Opens a page of a site from file://. The test fails on a script's error or a request that leaves it. */
async function open(path, { document = everyNode, theme = defaultTheme, ...options } = {}) {
  const folder = scratch((await emitAll(emitHtml, document, { theme })).files);
  browser ??= await chromium.launch({ executablePath: which('chromium') });
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 }, ...options });
  const requests = [];
  const errors = [];
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect([...errors, ...requests.filter((url) => !url.startsWith('file:'))]).toEqual([]);
  });
  await page.goto(pathToFileURL(join(folder, 'html', path)).href);
  return { page, requests };
}

const inChromium = (name, body) => testWith(['chromium'], name, body);
const styleOf = (page, selector, property) =>
  page.$eval(selector, (node, name) => getComputedStyle(node)[name], property);

async function resultsFor(page, query) {
  await page.getByRole('combobox').fill(query);
  await page.getByRole('status').filter({ hasText: 'result' }).waitFor();
  return page.locator('[role=option] strong').allTextContents();
}

inChromium('search loads its index on demand and is driven from the keyboard', async () => {
  const { page, requests } = await open('index.html');
  expect(requests.join()).not.toContain('search-index');
  await page.keyboard.press('/');
  await page.keyboard.type('ring');
  await page.getByRole('option').first().waitFor();
  expect(await page.locator('[role=option] strong').allTextContents()).toEqual([
    'ring',
    'ring.h',
    'ring_open',
    'head',
  ]);
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await page.waitForURL(/file-ring\.h\.html#function-ring_open$/);
});

inChromium('search puts names before summaries among 14,000 symbols, and shows text as text', async () => {
  const entry = (name, summary, at) => ({ ...section('entry', `e${at}`, name, []), summary });
  const special = [
    ['first', 'Can <img src=x> close it.'],
    ['ns::enclose', ''],
    ['ns::Close', ''],
    ['ns::operator()', ''],
  ];
  const rows = [...special, ...Array.from({ length: 14_000 }, (_, at) => [`ns::name${at}`, 'Filler.'])];
  const children = [
    section(
      'chapter',
      'c',
      'C',
      rows.map(([name, summary], at) => entry(name, summary, at)),
    ),
  ];
  const { page } = await open('index.html', { document: { ...everyNode, children } });
  expect(await resultsFor(page, 'close()')).toEqual(['ns::Close', 'ns::enclose', 'first']);
  expect(await page.getByRole('option').last().textContent()).toContain('<img src=x>');
  expect(await resultsFor(page, 'operator()')).toEqual(['ns::operator()']);
  expect(await resultsFor(page, 'name')).toHaveLength(50);
  expect(await resultsFor(page, '[\\')).toEqual([]);
});

inChromium('the tree shows where the reader is, and the outline lists the page', async () => {
  const { page } = await open('file-ring.h.html');
  expect(await page.locator('.sidebar [aria-current]').innerText()).toBe('ring.h');
  expect(await page.locator('.outline a').allInnerTexts()).toEqual([
    'Types',
    'ring',
    'Functions',
    'ring_open',
  ]);
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').innerText()).toBe('Skip to content');
  await page.locator('.pager [rel=prev]').click();
  await page.waitForURL(/page-guide\.html$/);
});

inChromium('links lead to an entry and back without scripts', async () => {
  const { page } = await open('index.html', { javaScriptEnabled: false });
  await page.getByRole('link', { name: 'ring.h' }).click();
  await page.getByRole('link', { name: 'include' }).click();
  expect(await page.locator('h1').innerText()).toBe('include');
});

inChromium('a phone gets a menu and no sideways scrolling, and paper gets only the text', async () => {
  const { page } = await open('file-ring.h.html', { viewport: { width: 360, height: 700 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await page.locator('.sidebar').isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Chapters' }).click();
  expect(await page.locator('.sidebar').isVisible()).toBe(true);
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('nav:visible, header:visible').count()).toBe(0);
});

/** The lowest WCAG contrast ratio of any text in the page's content. */
function worstContrast() {
  const luminance = (colour) => {
    const scale = colour.startsWith('color(') ? 1 : 255;
    const [red, green, blue] = colour.match(/[\d.]+/g).map((part) => ((part / scale + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const fillOf = (node) => {
    const fill = getComputedStyle(node).backgroundColor;
    return fill === 'rgba(0, 0, 0, 0)' ? fillOf(node.parentElement) : fill;
  };
  const ratios = [...document.querySelectorAll('body *')].map((node) => {
    const ratio = luminance(getComputedStyle(node).color) / luminance(fillOf(node));
    return Math.max(ratio, 1 / ratio);
  });
  return Math.min(...ratios);
}

inChromium('dark follows the system until the reader chooses, and both are legible', async () => {
  const { page } = await open('file-ring.h.html', { colorScheme: 'dark' });
  expect(await styleOf(page, 'html', 'colorScheme')).toBe('dark');
  expect(await page.evaluate(worstContrast)).toBeGreaterThan(4.5);
  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.reload();
  expect(await styleOf(page, 'html', 'colorScheme')).toBe('light');
  expect(await page.evaluate(worstContrast)).toBeGreaterThan(4.5);
});

inChromium("the theme's colours, fonts and switches apply", async () => {
  const theme = {
    ...defaultTheme,
    colours: { ...defaultTheme.colours, heading: '#aa0000' },
    fonts: { ...defaultTheme.fonts, body: { family: 'A "B"; }', generic: 'serif' } },
    tables: 'grid',
    codeBlocks: 'plain',
    numberedHeadings: true,
  };
  const { page } = await open('file-ring.h.html', { theme });
  expect(await styleOf(page, 'h1', 'color')).toBe('rgb(170, 0, 0)');
  expect(await styleOf(page, 'main p', 'fontFamily')).toMatch(/^"A \\"B\\"; }", .* serif$/);
  expect(await styleOf(page, 'td', 'borderLeftWidth')).toBe('1px');
  expect(await styleOf(page, 'pre', 'backgroundColor')).toBe('rgba(0, 0, 0, 0)');
  // Only the browser's own layout knows what a counter came to.
  const session = await page.context().newCDPSession(page);
  const { strings, documents } = await session.send('DOMSnapshot.captureSnapshot', { computedStyles: [] });
  const drawn = documents[0].layout.text.map((at) => strings[at] ?? '').join('');
  expect(drawn).toMatch(/2\D*ring\.h.*2\.1Types.*2\.1\.1\D*ring.*2\.2Functions.*2\.2\.1\D*ring_open/s);
});
