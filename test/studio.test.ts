import { appendFileSync, existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect } from 'vitest';
import { george, replaceIn } from './support/cli.ts';
import { inChromium, openStudio, PATIENCE, PROJECT, SETTINGS, SHAPES } from './support/studio.ts';
import { run, testWith } from './support/tools.ts';

const MOCK_EDITOR = "require('node:fs').writeFileSync('opened.json', JSON.stringify(process.argv.slice(2)));";

inChromium("the wizard leads from a bare folder, by samples of the user's code, to a DOCX", async () => {
  const { page, button, frame, read } = await openStudio('', { 'include/shapes.hpp': SHAPES });
  await page.getByRole('row', { name: 'Classes 2' }).waitFor();
  await button('Continue').click();
  const colours = new Set();
  for (const style of ['modern', 'classic', 'compact', 'formal']) {
    await frame(`Sample: ${style}`).getByText('Makes it larger.').waitFor();
    colours.add(
      await frame(`Sample: ${style}`)
        .locator('h1')
        .evaluate((node) => getComputedStyle(node).color),
    );
  }
  expect(colours.size).toBe(4);
  await page.getByLabel('Title of the manual').fill('Geometry');
  await page.getByRole('radio', { name: /Classic/ }).check();
  await button('Continue').click();
  await page.getByLabel('Sample', { exact: true }).selectOption('man');
  await page.getByText(/\.TH.*Makes it larger/s).waitFor();
  for (const name of [/^PDF/, /^Man pages/]) await page.getByRole('checkbox', { name }).uncheck();
  await button('Build the manual').click();
  await page.getByText('Your manual is ready').waitFor();
  expect(read('george.yaml')).toMatch(
    /title: Geometry.*sources: \[include\].*\[docx, html\].*style: classic/s,
  );

  const [download] = await Promise.all([
    page.context().waitForEvent('download'),
    page.getByRole('link', { name: /^Word/ }).click(),
  ]);
  const parts = unzipSync(readFileSync(await download.path()));
  expect(strFromU8(parts['word/document.xml'])).toContain('Makes it larger.');
  expect(strFromU8(parts['word/styles.xml'])).toContain('Cambria');

  const opened = page
    .context()
    .waitForEvent('page', { predicate: (tab) => tab.url().endsWith('index.html') });
  await page.getByRole('link', { name: /^Web site/ }).click();
  const site = await opened;
  await site.getByRole('combobox').fill('turn');
  await site.getByRole('option', { name: /turn/ }).first().waitFor();
  expect(await site.evaluate(() => origin)).toBe('null');
});

testWith(
  ['chromium', 'make'],
  'the wizard takes a Makefile, and says why a choice does not work',
  async () => {
    const files = {
      Makefile: 'a.o: a.c\n\tcc -DWIDE -c a.c\n',
      'a.c': '#ifdef WIDE\n/** Wide. */\nint wide(void);\n#endif\n',
    };
    const { page, button, read } = await openStudio('', files);
    await page.getByRole('radio', { name: /^compile_commands/ }).check();
    await page.getByLabel('Path of compile_commands.json').fill('nowhere.json');
    await page.keyboard.press('Enter');
    await page.getByRole('alert').getByText('nowhere.json').first().waitFor();
    expect(await button('Continue').isDisabled()).toBe(true);
    await page.getByRole('radio', { name: /^Makefile/ }).check();
    await page.getByRole('row', { name: 'Functions 1' }).waitFor();
    for (const name of ['Continue', 'Continue', 'Build the manual']) await button(name).click();
    await page.getByText('Your manual is ready').waitFor();
    expect(read('george.yaml')).toContain('make: make');
    expect(read('reference/man/man3/wide.3')).toContain('Wide.');
  },
);

inChromium('the scan report follows the flags and the sources, and a wrong value is refused', async () => {
  const { page, cwd, read, fileSoon } = await openStudio('project', {
    ...PROJECT,
    'include/extra.h': '#if LEVEL == 2\nunion bits { int a; };\n#else\ntypedef int bits;\n#endif\n',
  });
  await page.getByRole('row', { name: 'Typedefs 1' }).waitFor();
  const macros = page.getByLabel('Macros', { exact: true });
  await macros.fill('not a macro');
  await macros.press('Enter');
  await page.getByRole('alert').waitFor();
  expect(read('george.yaml')).toBe(SETTINGS);
  await macros.fill('LEVEL=2');
  await macros.press('Enter');
  await fileSoon('george.yaml').toBe(`${SETTINGS}defines: [LEVEL=2]\n`);
  await page.getByRole('row', { name: 'Typedefs 1' }).waitFor({ state: 'detached' });
  writeFileSync(join(cwd, 'include/new.h'), 'enum colour { RED };\n');
  await page.getByRole('row', { name: 'Enums 1' }).waitFor();
});

inChromium('rejecting a class, or one overload, removes it from the manual', async () => {
  const { page, button, go, read, fileSoon } = await openStudio('selection');
  await page.getByText('8 symbols in the manual').waitFor();
  await page
    .getByRole('treeitem', { name: /geo::Square/ })
    .locator('.tick')
    .click();
  await page.getByText('6 symbols in the manual').waitFor();
  await page.getByRole('searchbox').fill('move');
  await page.getByRole('treeitem', { name: 'move (int, int)' }).click();
  await button('Reject').click();
  await fileSoon('george.yaml').toBe(
    `${SETTINGS}select:\n  exclude: [geo::Square, "geo::Circle::move(int, int)"]\n`,
  );
  await go('Build');
  await button('Build the manual').click();
  await page.getByText('Your manual is ready').waitFor();
  expect(read('reference/manual.txt')).toContain('Moves it sideways.');
  expect(read('reference/manual.txt')).not.toMatch(/Square|quarter|anywhere/);
  await button('Undo').click();
  await button('Undo').click();
  await fileSoon('george.yaml').toBe(SETTINGS);
});

inChromium('a change of structure reaches the preview and the file, whose comments stay', async () => {
  const { page, button, go, frame, fileSoon } = await openStudio('structure?tab=entries');
  const preview = frame('Preview');
  await preview.getByText('the new radius').waitFor();
  await page.getByLabel('Title of Parameters').fill('Arguments');
  await preview.getByText('Arguments').waitFor();
  await button('Remove Returns').click();
  await preview.getByText('the new radius').waitFor({ state: 'detached' });
  await fileSoon('george.yaml').toMatch(/default:.*- parameters: Arguments\n +- throws/s);

  await go('Chapters');
  await page.getByRole('combobox', { name: 'Pick a chapter' }).fill('square');
  await page.getByRole('option', { name: /geo::Square/ }).click();
  await page.getByLabel('Title of geo::Square').fill('Corners first');
  await expect.poll(() => preview.getByRole('link').first().textContent(), PATIENCE).toBe('Corners first');

  await go('Theme');
  await page.getByLabel('Headings', { exact: true }).fill('#a01818');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => preview.locator('h1').evaluate((node) => getComputedStyle(node).color), PATIENCE)
    .toBe('rgb(160, 24, 24)');

  await go('Variables');
  await page.getByLabel('Your own variables', { exact: true }).fill('company');
  await page.keyboard.press('Enter');
  await page.getByLabel('Value of company').fill('Acme');
  await page.getByLabel('Subtitle').fill('Made by {{company}}');
  await preview.getByText('Made by Acme').waitFor();

  await go('Keywords');
  await page.getByLabel('New keyword', { exact: true }).fill('THREADS');
  await page.keyboard.press('Enter');
  await page.getByLabel('Heading').fill('Thread safety');
  await preview.getByText('Thread safety').waitFor();
  await fileSoon('george.yaml').toContain(SETTINGS);
});

testWith(
  ['chromium', 'pdftotext'],
  'the printed preview is the PDF of the entry, with its footer',
  async () => {
    const { page } = await openStudio('structure?tab=theme');
    await page.getByLabel('Center').last().fill('For {{title}} only');
    await page.getByText('Saved to george.yaml').waitFor();
    const asked = page.waitForRequest('**/api/sample');
    await page.getByRole('radio', { name: 'Print' }).check();
    await page.locator('iframe[src^="blob:"]').waitFor();
    const answer = await page.request.fetch(await asked);
    expect(run('pdftotext', ['-', '-'], { input: await answer.body() }).stdout).toMatch(
      /Makes it larger.*For Shapes only/s,
    );
  },
);

inChromium('a note reaches its entry, and is not saved over a change on disk', async () => {
  const { page, button, cwd, frame, read, fileSoon } = await openStudio('structure?tab=notes');
  await frame('Preview').getByText('Makes it larger.').waitFor();
  await page.getByRole('combobox', { name: 'Write a note on an entry' }).fill('turn');
  await page.getByRole('option', { name: /turn/ }).click();
  const text = page.getByLabel('Text, in Markdown');
  await text.fill('Mind the **corners**.');
  await frame('Preview').locator('strong', { hasText: 'corners' }).waitFor();
  const note = 'george-notes/geo_Square_turn.md';
  expect(read(note)).toBe('---\nfor: geo::Square::turn\n---\nMind the **corners**.\n');

  await page.route(
    '**/api/saveNote',
    (route) => {
      appendFileSync(join(cwd, note), 'Added in an editor.\n');
      return route.continue();
    },
    { times: 1 },
  );
  await text.fill('Mine.');
  await page.getByRole('alert').getByText('changed on disk').waitFor();
  expect(read(note)).toContain('Added in an editor.');
  expect(await text.inputValue()).toBe('Mine.');
  await button('Save mine over it').click();
  await fileSoon(note).toMatch(/---\nMine\.\n$/);
  await button('Delete').click();
  await button('Delete it for good').click();
  await page.getByText('No notes yet').waitFor();
  expect(existsSync(join(cwd, note))).toBe(false);
});

inChromium('a problem shows its lines as text and its entry, and opens the editor there', async () => {
  const file = 'include/a b;$(touch run).hpp';
  const files = { 'george.yaml': SETTINGS, [file]: SHAPES, 'editor.cjs': MOCK_EDITOR };
  const env = { VISUAL: `"${process.execPath}" editor.cjs`, EDITOR: 'false' };
  const { page, button, cwd, frame, fileSoon } = await openStudio('problems', files, { env });
  await page.getByRole('option', { name: /count_shapes is not documented/ }).click();
  const line = page.locator('.line[aria-current]');
  expect(await line.textContent()).toBe(`29${SHAPES.split('\n')[28]}`);
  expect(await line.locator('img').count()).toBe(0);
  await frame('Entry').getByRole('heading', { name: 'count_shapes' }).waitFor();
  await button('Open in editor').click();
  await fileSoon('opened.json').toBe(JSON.stringify(['+29', join(realpathSync(cwd), file)]));
  expect(existsSync(join(cwd, 'run'))).toBe(false);

  replaceIn(join(cwd, file), 'int count_shapes', '/** Returns their number. */\nint count_shapes');
  await page.getByRole('option', { name: /count_shapes/ }).waitFor({ state: 'detached' });
});

inChromium("the merge's plan comes before the writing, and its conflict leads to the source", async () => {
  const { page, button, go, cwd, read, frame } = await openStudio('project');
  george(cwd, ['build']);
  replaceIn(join(cwd, 'reference/manual.txt'), 'the new radius', 'the grown radius');
  replaceIn(join(cwd, 'include/shapes.hpp'), 'the new radius', 'the next radius');
  replaceIn(join(cwd, 'include/shapes.hpp'), 'by a quarter', 'by a half');
  const edited = read('reference/manual.txt');
  await page.reload();
  await go('Problems');
  await page.getByRole('option', { name: /conflict/ }).click();
  await page.getByRole('definition').getByText('the grown radius').waitFor();
  await page.locator('.line[aria-current]', { hasText: 'double grow(' }).waitFor();
  await frame('Entry').getByText('the next radius').waitFor();

  await go('Build');
  await page.getByText('1 file to merge with your edits').waitFor();
  await page.locator('ins', { hasText: 'half' }).first().waitFor();
  expect(read('reference/manual.txt')).toBe(edited);
  await button('Write the manual').click();
  await page.getByText('The manual needs a look').waitFor();
  expect(read('reference/manual.txt')).toMatch(/the grown radius.*the next radius.*by a half/s);
});

inChromium('the viewer leads from an entry to its source and back', async () => {
  const { page, frame } = await openStudio('viewer');
  await frame('Entry').getByRole('link', { name: 'Source of geo::Circle::grow' }).click();
  await page.locator('.line[aria-current]', { hasText: 'double grow(' }).waitFor();
  await page.getByRole('link', { name: 'Entry of geo::Square::turn' }).click();
  await frame('Entry').getByRole('heading', { name: 'turn', level: 1 }).waitFor();
  await page.goBack();
  await frame('Entry').getByText('A round shape.').waitFor();
});

inChromium('a george.yaml that changed on disk is not overwritten', async () => {
  const { page, button, cwd, read, fileSoon } = await openStudio('structure?tab=variables');
  const theirs = `${SETTINGS}author: A colleague\n`;
  await page.route(
    '**/api/save',
    (route) => {
      writeFileSync(join(cwd, 'george.yaml'), theirs);
      return route.continue();
    },
    { times: 1 },
  );
  await page.getByLabel('Release').fill('1.10');
  await page.getByText('george.yaml changed on disk').waitFor();
  expect(read('george.yaml')).toBe(theirs);
  expect(await page.getByLabel('Author').inputValue()).toBe('A colleague');
  await button('Make my change again').click();
  await fileSoon('george.yaml').toBe(`${theirs}release: "1.10"\n`);
});

inChromium(
  'broken settings show their line until they are mended, and a stopped studio says so',
  async () => {
    const { page, cwd, stop } = await openStudio('selection', {
      ...PROJECT,
      'george.yaml': 'title: A\nstlye: formal\n',
    });
    await page.getByRole('alert').getByText("did you mean 'style'").waitFor();
    await page.locator('.line[aria-current]', { hasText: 'stlye' }).waitFor();
    writeFileSync(join(cwd, 'george.yaml'), SETTINGS);
    await page.getByRole('tree').waitFor();
    expect(await stop()).toEqual([0, null]);
    await page.getByText('The studio has stopped.').waitFor();
  },
);
