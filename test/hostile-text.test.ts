// What a comment says stays text in every format, and reaches nothing outside the project.
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { filesIn, george, snapshot } from './support/cli.ts';
import { samplePng } from './support/every-node.ts';
import { readMif } from './support/mif.ts';
import { useOffice } from './support/office.ts';
import { run, scratch, testWith, which, writeFiles } from './support/tools.ts';

/** Each would do something that its format's reader shows, were it not escaped. None holds `HIT42` as typed. */
const CODES = [
  '</title></script></pre><script>hit()</script>',
  "\"'><svg onload=hit() x='",
  '</w:t></w:r><w:fldSimple w:instr="QUOTE hit"/>]]><hit/>',
  '}{\\field{\\*\\fldinst QUOTE hit}}',
  '.tm HIT\\n[.g]2',
  "'tm hit \\V[HIT] \\!.tm hit",
  '}\\end{verbatim}\\typeout{HIT\\number42}^^5ctypeout{HIT^^342}%',
  '\\) (HIT) print (42) print flush (',
  "'> <Hit `x'> <String `",
  '<!Hit, x = 1> <"Hit">',
];

/** The code in each place that a format treats in its own way. */
function placed(code, index) {
  const prose = code.replace(/[\\<]/g, '\\$&');
  const entities = code.replace(/[^\w ]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `/** @page page${index} ${prose}
@section part${index} ${prose}
${prose}<br>${prose} <code>${entities}</code> <b>${entities}</b>
<a href="https://example.org/${entities}" title="${entities}">${entities}</a>
<img src="a.png" alt="${entities}" title="${entities}">

<table><tr><th>${entities}<tr><td>${entities}</table>
<dl><dt>${entities}<dd>text</dl>

@addindex ${code}

@verbatim
${code}
@endverbatim
@f[ ${code} @f]
${['html', 'latex', 'man', 'rtf', 'xml'].map((name) => `@${name}only\n${code}\n@end${name}only`).join('\n')}
*/
/** ${prose}
@par ${prose}
Text. */
void f${index}(const char *text = ${JSON.stringify(code)});
`;
}

const LINKS = `/** @page links Links
[a](javascript:hit.call()) <a href=" JaVaScRiPt:hit()">b</a> <a href="java&#9;script:hit()">c</a>
<a href="javascript&amp;colon;hit()">g</a> <a href="data:text/html,hit">d</a> <a href="file:///hit">e</a> <b onclick="hit()">f</b> <img src="javascript:hit()">
<a name='"><script>hit()</script>'></a> <iframe src="javascript:hit()"></iframe>
*/`;

const GUIDE = `# Guide\n\n<script>hit()</script>\n\n[a](javascript:hit()) <javascript:hit()> <div onclick="hit()">b</div>\n
${CODES.map((code) => `\`\`\`${code.replaceAll(' ', '')}\n${code}\n\`\`\`\n`).join('\n')}`;

describe('code in a comment', () => {
  const top = mkdtempSync(join(tmpdir(), 'george-'));
  const cwd = join(top, 'out');
  const read = (path) => readFileSync(join(cwd, path), 'utf8');
  const edit = useOffice();
  const expectShown = (text) => {
    for (const code of CODES) expect(text.replace(/\s+/g, '')).toContain(code.replaceAll(' ', ''));
  };
  const isOwnField = (field) =>
    /^\s*(?:TOC|INDEX|XE|HYPERLINK|PAGEREF|PAGE|STYLEREF|TITLE|DOCPROPERTY|(?:SET|REF) _george_chapter)\b/.test(
      field,
    );

  beforeAll(() => {
    writeFiles(top, {
      'george.yaml': `title: ${JSON.stringify(CODES.join(' '))}\nsources: [src]\nsourcePages: true\n`,
      'src/a.hpp': CODES.map(placed).join('') + LINKS,
      'src/a.png': samplePng(),
      'src/guide.md': GUIDE,
    });
    const { status, stderr } = george(top, ['build', '-f', 'all', '-o', 'out']);
    expect(status, stderr).toBe(0);
  });
  afterAll(() => rmSync(top, { recursive: true, force: true }));

  testWith(
    ['chromium', 'pandoc'],
    'is no script and no link to one, in HTML or Markdown',
    async (context) => {
      run('pandoc', ['-f', 'gfm', '-s', '-M', 'title=a', 'manual.md', '-o', 'markdown.html'], { cwd });
      const browser = await chromium.launch({ executablePath: which('chromium') });
      context.onTestFinished(() => browser.close());
      const page = await browser.newPage({ offline: true });
      const faults = [];
      page.on('pageerror', (error) => faults.push(error.message));
      const shown = { html: '', markdown: '' };
      for (const path of filesIn(cwd).filter((name) => name.endsWith('.html'))) {
        await page.goto(pathToFileURL(join(cwd, path)).href);
        const active = await page
          .locator('*')
          .evaluateAll((elements) =>
            elements
              .filter(
                (element) =>
                  element.matches('iframe, hit') ||
                  (element.matches('script') && element.textContent.includes('hit(')) ||
                  element.getAttributeNames().some((name) => name.startsWith('on')) ||
                  /^(?:javascript:|data:text|file:\/+hit)/.test(element.href ?? element.src),
              )
              .map((element) => element.outerHTML),
          );
        expect(active, path).toEqual([]);
        shown[path.startsWith('html') ? 'html' : 'markdown'] += await page.textContent('body');
      }
      expect(faults).toEqual([]);
      expectShown(shown.html);
      expectShown(shown.markdown);
    },
  );

  testWith(['soffice', 'pandoc'], 'is no field in DOCX or RTF', async () => {
    const parts = Object.entries(unzipSync(readFileSync(join(cwd, 'manual.docx'))));
    const xml = parts
      .flatMap(([name, bytes]) => (/\.(?:xml|rels)$/.test(name) ? strFromU8(bytes) : []))
      .join('');
    const inDocx = [...xml.matchAll(/(?:<w:instrText[^>]*>|<w:fldSimple w:instr=")([^<]*)/g)];
    const inRtf = [...read('manual.rtf').matchAll(/(?<!\\)\{\\\*\\fldinst[ {]*([^}]*)/g)];
    for (const fields of [inDocx, inRtf]) {
      expect(fields.length).toBeGreaterThan(0);
      expect(fields.map(([, field]) => field).filter((field) => !isOwnField(field))).toEqual([]);
    }
    expect(xml).not.toMatch(/Target="\s*(?:javascript|data|file):/i);
    for (const file of ['manual.docx', 'manual.rtf']) {
      await edit(join(cwd, file));
      expectShown(run('pandoc', [file, '-t', 'plain', '--wrap=none'], { cwd }).stdout);
    }
  });

  testWith(['groff'], 'is no request in roff', () => {
    const pages = filesIn(cwd).filter((path) => path.startsWith('man/'));
    const env = { ...process.env, HIT: 'HIT42' };
    const { stdout, stderr } = run('groff', ['-t', '-man', '-Tascii', '-P-cbou', '-rLL=300n', ...pages], {
      cwd,
      env,
    });
    expect(stderr).not.toMatch(/hit/i);
    expect(stdout).not.toContain('HIT42');
    expectShown(stdout);
  });

  testWith(['pdflatex'], 'is no command in LaTeX', () => {
    // The second run reads the contents and the index marks back.
    for (const _ of [1, 2]) {
      const { status, stdout } = run(
        'pdflatex',
        ['-interaction=nonstopmode', '-no-shell-escape', 'manual.tex'],
        { cwd },
      );
      expect(stdout).not.toMatch(/^HIT42|^!/m);
      expect(status).toBe(0);
    }
  });

  testWith(['gs', 'qpdf', 'pdftotext'], 'is no command in PostScript, and no action in PDF', () => {
    expect(
      run('gs', ['-q', '-dSAFER', '-dBATCH', '-dNOPAUSE', '-sDEVICE=nullpage', 'manual.ps'], { cwd }),
    ).toMatchObject({ status: 0, stdout: '' });
    const { stdout } = run('qpdf', ['--json', 'manual.pdf'], { cwd });
    expect(stdout).toContain('https://example.org/');
    expect(stdout).not.toMatch(/"\/(?:JavaScript|Launch)"|"\/URI": "(?!(?:u:)?https:)/);
    expectShown(run('pdftotext', ['-raw', 'manual.pdf', '-'], { cwd }).stdout);
  });

  testWith(['xmllint'], 'is no statement in MIF or Interleaf, and no element in XML', () => {
    const mif = readMif(read('manual.mif'));
    expect(read('manual.mif')).toContain('<Hit');
    expect(JSON.stringify(mif)).not.toContain('"name":"Hit"');
    expect(read('manual.ildoc').replace(/<<|"(?:[^"]|"")*"/g, '')).not.toMatch(/<!?Hit/);
    const query = (path) => run('xmllint', ['--xpath', path, 'manual.xml'], { cwd }).stdout;
    expect(query('count(//script | //hit | //svg | //@onload)').trim()).toBe('0');
    expectShown(query('string(/)'));
  });
});

test('nothing pulls in a file from outside the project, or writes outside the output folder', () => {
  const top = scratch({ 'secret.txt': '[a]\nSECRET\n[a]\n', 'secret.png': samplePng(7, 7) });
  const ways = (name) => [
    `../../${name}`,
    join(top, name),
    `link-${name}`,
    `up/${name}`,
    `..%2F..%2F${name}`,
  ];
  const texts = [...ways('secret.txt'), '../.git/config'];
  const pictures = [...ways('secret.png'), `file://${top}/secret.png`, 'refers.svg'];
  writeFiles(join(top, 'ring'), {
    'george.yaml': 'sources: [src]\nnotes: notes\nsourcePages: true\n',
    '.git/config': '[a]\nSECRET\n[a]\n',
    'notes/f.md': pictures.map((name) => `![a](${name})`).join('\n'),
    'src/guide.md': pictures.map((name) => `![a](${name}) <img src="${name}">`).join('\n'),
    'src/refers.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"><image href="${top}/secret.png"/></svg>`,
    'src/a.h': `/** A.
${texts.flatMap((name) => [`@include ${name}`, `@verbinclude ${name}`, `@snippet ${name} a`]).join('\n')}
${pictures.map((name) => `@image html ${name}`).join('\n')}
*/ int f();
/** @page ../../../../page Up\nText. */
/** @defgroup g ../../../../group\nText. */
/*M ../../../../macro - Text. M*/
/** @fn ../../../../function()\nText. */`,
  });
  for (const name of ['secret.txt', 'secret.png'])
    symlinkSync(join(top, name), join(top, `ring/src/link-${name}`));
  symlinkSync(top, join(top, 'ring/src/up'));
  const { status, stderr } = george(join(top, 'ring'), ['build', '-f', 'html,man,xml,md', '-o', 'out']);
  expect(status, stderr).toBe(0);
  for (const name of [...texts, ...pictures]) expect(stderr).toContain(name);
  const written = snapshot(join(top, 'ring/out'));
  expect(Object.keys(written).filter((path) => /\.(?:png|svg)$/.test(path))).toEqual([]);
  expect(Object.values(written).join('')).not.toContain('SECRET');
  expect(readdirSync(top).sort()).toEqual(['ring', 'secret.png', 'secret.txt']);
  expect(readdirSync(join(top, 'ring')).sort()).toEqual(['.git', 'george.yaml', 'notes', 'out', 'src']);
});

test('a man page cannot include a file through a link out of its tree', () => {
  const top = scratch({ 'secret.txt': 'SECRET', 'man/man1/a.1': '.TH A 1\nopen\n.so man1/b.1\n' });
  symlinkSync(join(top, 'secret.txt'), join(top, 'man/man1/b.1'));
  for (const command of [['bookman'], ['convert', '-o', '-']]) {
    const { stdout, stderr } = george(top, [...command, '--to', 'txt', 'man/man1/a.1']);
    expect(stdout).toContain('open');
    expect(stdout).not.toContain('SECRET');
    expect(stderr).toContain('cannot include man1/b.1');
  }
});

test('XML entities are not expanded', () => {
  const laughs = Array.from({ length: 12 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
  const cwd = scratch({
    'secret.txt': 'SECRET',
    'a.xml': `<!DOCTYPE Para [<!ENTITY e0 SYSTEM "secret.txt">${laughs.join('')}]>\n<Para>&e0; and &e12;</Para>`,
  });
  const { stdout, stderr } = george(cwd, ['convert', 'a.xml', '-o', '-', '--to', 'txt']);
  expect(stdout).toContain('&e0; and &e12;');
  expect(stderr).toContain('a.xml:2:1: warning: &e0; is not expanded');
});
