// The bundled fonts, and the order in which a character is looked for in them.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type InputFile, type Typeface, UserError } from '@george/model';
import origins from './bundled.json' with { type: 'json' };
import { CharacterCache } from './character-cache.ts';
import { Font } from './font.ts';

export interface Face {
  generic: Typeface['generic'];
  bold: boolean;
  italic: boolean;
}

const SOURCE_FAMILIES: Record<Face['generic'], string> = {
  'sans-serif': 'SourceSans3',
  serif: 'SourceSerif4',
  monospace: 'SourceCodePro',
};
const GENERICS = Object.keys(SOURCE_FAMILIES);

function sourceFile({ generic, bold, italic }: Face): string {
  const cut = (bold ? '600SemiBold' : '400Regular') + (italic ? '_Italic' : '');
  return `${SOURCE_FAMILIES[generic]}_${cut}.ttf`;
}

/** The face itself, then its nearest relatives, then fonts of ever wider coverage. */
function filesFor(face: Face): string[] {
  const wide = [
    ...(face.generic === 'monospace' ? ['DejaVuSansMono'] : []),
    ...(face.bold ? ['DejaVuSans-Bold'] : []),
    'DejaVuSans',
    'DejaVuMathTeXGyre',
  ];
  return [sourceFile(face), sourceFile({ ...face, italic: false }), ...wide.map((name) => `${name}.ttf`)];
}

/** The build copies the files of bundled.json to `fonts/`. Run from source, they are still in their packages. */
function readBundled(file: string): Uint8Array {
  const copy = new URL(`fonts/${file}`, import.meta.url);
  if (existsSync(copy)) return readFileSync(copy);
  return readFileSync(createRequire(import.meta.url).resolve(origins[file as keyof typeof origins]));
}

export function faceBytes(face: Face): Uint8Array {
  return readBundled(sourceFile(face));
}

const bundled = new Map<string, Font>();

function bundledFont(file: string): Font {
  const font = bundled.get(file) ?? new Font(readBundled(file));
  bundled.set(file, font);
  return font;
}

/** A face with its fallbacks. A file is opened when a character first needs it. */
export class FontChain {
  readonly primary: Font;
  private readonly files: string[];
  private readonly further: readonly Font[];
  private readonly chosen = new CharacterCache((codePoint) => this.search(codePoint));

  constructor(face: Face, further: readonly Font[]) {
    this.primary = bundledFont(sourceFile(face));
    this.files = filesFor(face);
    this.further = further;
  }

  /** The first font that has the character; the primary one when none has. */
  fontFor(codePoint: number): Font {
    return this.chosen.get(codePoint);
  }

  private search(codePoint: number): Font {
    const covers = (candidate: Font): boolean => candidate.glyph(codePoint).id !== 0;
    const file = this.files.find((name) => covers(bundledFont(name)));
    return file ? bundledFont(file) : (this.further.find(covers) ?? this.primary);
  }
}

/** A font is tried out at once, so that a bad file is named before any page is made. */
function usersFont({ file, bytes }: InputFile): Font {
  const refusal = (cause: string): UserError =>
    new UserError('bad-font', `cannot use this font: ${cause}`, { file });
  const signature = Buffer.from(bytes.subarray(0, 4)).toString('latin1');
  if (!['\0\x01\0\0', 'true', 'OTTO', 'ttcf'].includes(signature)) {
    throw refusal('it is not a TrueType or OpenType file (.ttf, .otf or .ttc)');
  }
  try {
    const font = new Font(bytes);
    if (!font.isCompact && !('glyf' in font.file)) throw refusal('it has no outlines that can be embedded');
    font.kern(0x41, 0x56);
    const subset = font.file.createSubset();
    subset.includeGlyph(font.file.numGlyphs - 1);
    subset.encode();
    return font;
  } catch (error) {
    throw error instanceof UserError ? error : refusal('the file is damaged');
  }
}

export class FontLibrary {
  private readonly further: Font[];
  private readonly chains = new Map<number, FontChain>();

  /** `furtherFiles` are tried in order for what the bundled fonts lack. */
  constructor(furtherFiles: readonly InputFile[] = []) {
    this.further = furtherFiles.map(usersFont);
  }

  chain({ generic, bold, italic }: Face): FontChain {
    const key = GENERICS.indexOf(generic) * 4 + (bold ? 2 : 0) + (italic ? 1 : 0);
    const chain = this.chains.get(key) ?? new FontChain({ generic, bold, italic }, this.further);
    this.chains.set(key, chain);
    return chain;
  }
}
