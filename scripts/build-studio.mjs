// Writes the studio's pages into dist/studio: the client, and its help from docs/.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { toHast } from 'mdast-util-to-hast';
import { gfm } from 'micromark-extension-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';

const CLIENT = 'packages/studio/src/client';
const OUTPUT = 'dist/studio';

/** For those who work on george, and not with it. */
const NOT_HELP = ['architecture.md', 'performance.md'];

const markdown = unified()
  .use(remarkParse)
  .data({ micromarkExtensions: [gfm()], fromMarkdownExtensions: [gfmFromMarkdown()] });

/** Text, or `[tag, attributes, ...children]`. */
function compact(node) {
  if (node.type === 'text') return node.value;
  const { href, src, alt, start } = node.properties;
  if (src && existsSync(`docs/${src}`)) cpSync(`docs/${src}`, `${OUTPUT}/help/${src}`);
  return [node.tagName, { href, src, alt, start }, ...node.children.map(compact)];
}

function helpPage(name) {
  const tree = toHast(markdown.parse(readFileSync(`docs/${name}`, 'utf8')));
  return tree.children.filter(({ type }) => type === 'element').map(compact);
}

export async function buildStudio() {
  await build({
    entryPoints: [`${CLIENT}/main.tsx`, `${CLIENT}/styles/app.css`],
    entryNames: 'app',
    outdir: OUTPUT,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    external: ['*.ttf'],
    banner: { js: `/*! Includes Preact.\n${readFileSync('node_modules/preact/LICENSE', 'utf8')}*/` },
    logLevel: 'warning',
  });
  cpSync(`${CLIENT}/static`, OUTPUT, { recursive: true });
  const names = readdirSync('docs').filter((name) => name.endsWith('.md') && !NOT_HELP.includes(name));
  writeFileSync(
    `${OUTPUT}/help.json`,
    JSON.stringify(Object.fromEntries(names.map((name) => [name, helpPage(name)]))),
  );
}
