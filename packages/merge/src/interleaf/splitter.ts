// The splitter of Interleaf ASCII.
import { insertion, type Patch, patched } from '../core/text.ts';
import { type Definition, mergeDefinitions } from '../mif/definitions.ts';
import { foreignIn, noteOf, regenerate } from '../mif/flow.ts';
import type { Context, Heading, Paragraph, Versions } from '../splitter.ts';
import { mergeLines } from '../text/markup.ts';
import { partsOf } from '../text/rewrite.ts';
import { type TextEditor, textSplitter } from '../text/splitter.ts';
import { type Component, type Interleaf, readInterleaf } from './document.ts';
import { stamping } from './index.ts';

const FONTS = 'Font Definitions';

function escaped(text: string): string {
  const spelt = (sign: string): string => (sign === '<' ? '<<' : `<#${sign.charCodeAt(0).toString(16)}>`);
  return text.replace(/[<\xa0-\xff]/g, spelt).replace(/[\t\n]/g, ' ');
}

function component(tag: string, markup: string): string {
  return `<"${tag}">\n${markup}\n\n`;
}

function mark(content: { paragraph: Paragraph; from: Interleaf } | string, advice: string): string {
  const note = escaped(noteOf(advice));
  if (typeof content === 'string') return component('Body', note + escaped(content));
  const { tag, level } = content.paragraph as Component;
  return component(level ? 'Body' : tag, note + partsOf(content.from, content.paragraph)[1]);
}

/** Fonts are only added, since the user's text may use any of the old ones. */
function newFonts(edited: Definition | undefined, fresh: Definition | undefined): Patch[] {
  const known = new Set(edited?.markup.match(/\bF\d+(?= *=)/g));
  const added = [...(fresh?.markup.matchAll(/\b(F\d+) = [^,>]*/g) ?? [])].filter(
    ([, name]) => !known.has(name ?? ''),
  );
  return edited ? added.map(([font]) => insertion(edited.end - 1, `,\n\t${font}`)) : [];
}

function mergeDeclarations({ base, edited, fresh }: Versions<Interleaf>, notify: Context['notify']): Patch[] {
  if (!fresh) return [];
  const formats = ({ declarations }: Interleaf): Map<string, Definition> =>
    new Map([...declarations].filter(([name]) => /^(?:Class|Page$)/.test(name)));
  const end = edited.declarationsEnd;
  const clash = (yours: string, theirs: string): void => notify('overruled', yours, theirs);
  const patches = mergeDefinitions(
    { base: base && formats(base), edited: formats(edited), fresh: formats(fresh) },
    {
      end,
      bothChanged: (old, mine, theirs) => [
        { ...mine, text: mergeLines(old.markup, mine.markup, theirs.markup, clash) },
      ],
    },
  );
  return [
    ...patches.map((patch) => (patch.start === end ? insertion(end, `\n\n${patch.text}`) : patch)),
    ...newFonts(edited.declarations.get(FONTS), fresh.declarations.get(FONTS)),
  ];
}

function edit(files: Versions<Interleaf>, { notify }: Context): TextEditor<Interleaf> {
  const contentsLine = (tag: string, { text }: Heading): string => component(tag, escaped(text));
  const apart = (markup: string): string => (markup === '' ? '' : markup.replace(/\n*$/, '\n\n'));
  return {
    mark,
    remove: (block) => apart(foreignIn(block, files.edited)),
    regenerate: (mine, theirs, outline) =>
      apart(regenerate(mine, theirs, outline, { files, notify, contentsLine })),
    finish: (merged) => patched(merged, { start: 0, end: merged.length }, mergeDeclarations(files, notify)),
  };
}

export const splitter = textSplitter({ stamping, ownFrame: true, parse: readInterleaf, edit });
