import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'vitest';
import { george, replaceIn } from './support/cli.ts';
import { inChromium, openStudio, PATIENCE, PROJECT, SETTINGS, SHAPES } from './support/studio.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** In light and in dark. The frames hold the manual's own pages, in which no script may run. */
async function expectAccessible(page, where) {
  await page.waitForFunction(() => !document.querySelector('.spinner'));
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-scheme=${colorScheme}]`).waitFor();
    const { violations, passes } = await page.evaluate(() => axe.run({ iframes: false }));
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(found, `${where}, ${colorScheme}`).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
  }
}

inChromium('axe finds nothing on any step of the wizard', async () => {
  const { page, button } = await openStudio('', { 'include/shapes.hpp': SHAPES });
  await page.getByText('With a comment').waitFor();
  await expectAccessible(page, 'sources');
  for (const step of ['Choose a style', 'Choose the formats']) {
    await button('Continue').click();
    await page.getByRole('heading', { name: step }).waitFor();
    await expectAccessible(page, step);
  }
});

inChromium('axe finds nothing on any screen, and each has its help', async () => {
  const settings = `${SETTINGS}variables: { company: Acme }\nkeywords: { THREADS: { index: true } }\nselect: { exclude: [unused] }\nlanguages: [{ name: lua, files: .lua, line: "--" }]\n`;
  const files = { ...PROJECT, 'george.yaml': settings, 'george-notes/grow.md': 'Slowly.\n' };
  const { page, button, go, cwd } = await openStudio('project', files);
  george(cwd, ['build']);
  replaceIn(join(cwd, 'reference/manual.txt'), 'the new radius', 'the grown radius');
  replaceIn(join(cwd, 'include/shapes.hpp'), 'the new radius', 'the next radius');
  await page.reload();
  const stops = [
    ['Project', () => page.getByText('With a comment').waitFor(), 'Input'],
    ['Selection', () => page.getByRole('treeitem', { name: /Circle/ }).click(), 'Settings'],
    [undefined, () => page.getByRole('radio', { name: 'Rules' }).check()],
    ['Structure', () => page.getByRole('combobox', { name: 'Pick a chapter' }).click(), 'Settings'],
    ['Entries', () => page.getByLabel('Title of Parameters').waitFor()],
    ['Theme', () => page.getByLabel('Paper').waitFor()],
    ['Variables', () => page.getByLabel('Value of company').waitFor()],
    ['Keywords', () => page.getByLabel('Heading').waitFor(), 'Checking'],
    ['Notes', () => page.getByRole('button', { name: /^grow/ }).click(), 'Notes'],
    ['Problems', () => page.getByRole('option', { name: /conflict/ }).click(), 'Checking'],
    [undefined, () => page.getByRole('radio', { name: 'Rules' }).check()],
    ['Build', () => button('Write the manual').waitFor(), 'Editing a manual'],
    ['Viewer', () => page.locator('.line[aria-current]').waitFor(), 'Studio'],
  ];
  for (const [link, arrive, help] of stops) {
    if (link) await go(link);
    await arrive();
    await expectAccessible(page, link ?? 'rules');
    if (help === undefined) continue;
    await button('Help').click();
    await page.getByRole('dialog').getByRole('heading', { name: help, level: 2 }).waitFor();
    if (link === 'Viewer') await expectAccessible(page, 'help');
    await page.keyboard.press('Escape');
  }
});

/** Presses Tab until the control with this text or label has the focus. */
async function tabTo(page, name) {
  const nameOf = ({ ariaLabel, labels, textContent }) => ariaLabel ?? labels?.[0]?.textContent ?? textContent;
  for (let presses = 0; presses < 120; presses++) {
    await page.keyboard.press('Tab');
    const focused = await page.evaluateHandle(() => document.activeElement);
    if ((await focused.evaluate(nameOf)) === name) return;
  }
  throw new Error(`Tab does not reach ${name}`);
}

inChromium('the keyboard alone sets up, selects, arranges and builds', async () => {
  const { page, read, fileSoon } = await openStudio('', { 'include/shapes.hpp': SHAPES });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const use = (name) => tabTo(page, name).then(() => press('Enter'));
  const focused = () => expect.poll(() => page.evaluate(() => document.activeElement.textContent), PATIENCE);
  await page.getByText('With a comment').waitFor();
  await use('Continue');
  await focused().toBe('Choose a style');
  await press('Tab', 'Tab', 'ArrowRight');
  await use('Continue');
  await focused().toBe('Choose the formats');
  await press('Tab', 'Space', 'Tab', 'Space', 'Tab', 'Tab', 'Space');
  await use('Build the manual');
  await page.getByText('Your manual is ready').waitFor();
  expect(read('george.yaml')).toMatch(/formats: \[html\].*style: classic/s);

  await use('Selection');
  await focused().toBe('Selection');
  await page.getByRole('tree').waitFor();
  await press('/', ...'Square', 'ArrowDown', 'End');
  await page.getByRole('treeitem', { name: /Square/, selected: true }).waitFor();
  await press('ArrowRight');
  await page.getByRole('treeitem', { name: /turn/ }).waitFor();
  await press('Space');
  await fileSoon('george.yaml').toContain('exclude: [geo::Square]');
  await press('?');
  await page.getByRole('dialog').getByRole('heading', { name: 'Selection' }).waitFor();
  await press('Escape');
  await focused().toBe('Help');

  await use('Structure');
  await use('Entries');
  await use('Move Summary line down');
  await press('Enter');
  await fileSoon('george.yaml').toMatch(/signature\W+include\W+brief/);

  await use('Build');
  await page.getByRole('button', { name: 'Review changes' }).waitFor();
  await use('Review changes');
  await focused().toBe('Write the manual');
  await press('Enter');
  await fileSoon('reference/html/index.html').not.toContain('Square');
});

inChromium('a long tree draws only the rows in view, and the keyboard reaches its end', async () => {
  const many = Array.from({ length: 2000 }, (_, index) => `int f${index}(void);\n`).join('');
  const { page, fileSoon } = await openStudio('selection', {
    'george.yaml': SETTINGS,
    'include/many.h': many,
  });
  await page.getByRole('tree').press('End');
  await page.getByRole('treeitem', { name: /f1999/, selected: true }).waitFor();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  await page.keyboard.press('Space');
  await fileSoon('george.yaml').toContain('exclude: [f1999]');
});
