// The libraries that most builds never need. Each loads at its first use; remark alone is over 100 modules.
import { createRequire } from 'node:module';
import type { Root } from 'mdast';

const require = createRequire(import.meta.url);

let remark: { parse(source: string): Root } | undefined;
let entities: typeof import('decode-named-character-reference') | undefined;

function loadRemark(): NonNullable<typeof remark> {
  const { unified }: typeof import('unified') = require('unified');
  const remarkParse: typeof import('remark-parse') = require('remark-parse');
  const { gfm }: typeof import('micromark-extension-gfm') = require('micromark-extension-gfm');
  const { gfmFromMarkdown }: typeof import('mdast-util-gfm') = require('mdast-util-gfm');
  // One tilde is a destructor or a complement far more often than a deletion.
  const syntax = gfm({ singleTilde: false });
  return unified()
    .use(remarkParse.default)
    .data({ micromarkExtensions: [syntax], fromMarkdownExtensions: [gfmFromMarkdown()] });
}

export function parseMarkdown(source: string): Root {
  remark ??= loadRemark();
  return remark.parse(source);
}

/** The character that HTML calls `&name;`. */
export function namedCharacter(name: string): string | undefined {
  entities ??= require('decode-named-character-reference');
  return entities?.decodeNamedCharacterReference(name) || undefined;
}
