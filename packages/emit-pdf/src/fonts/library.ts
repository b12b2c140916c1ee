// The bundled fonts, and the order in which a character is looked for in them.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Typeface } from '@george/model';
import { CharacterCache } from './character-cache.ts';
import { Font } from './font.ts';

export interface Face {
  generic: Typeface['generic'];
  bold: boolean;
  italic: boolean;
}

const SOURCE_FAMILIES: Record<Face['generic'], [folder: string, stem: string]> = {
  'sans-serif': ['source-sans-3', 'SourceSans3'],
  serif: ['source-serif-4', 'SourceSerif4'],
  monospace: ['source-code-pro', 'SourceCodePro'],
};
const GENERICS = Object.keys(SOURCE_FAMILIES);

function sourceFile({ generic, bold, italic }: Face): string {
  const [folder, stem] = SOURCE_FAMILIES[generic];
  const cut = (bold ? '600SemiBold' : '400Regular') + (italic ? '_Italic' : '');
  return `@expo-google-fonts/${folder}/${cut}/${stem}_${cut}.ttf`;
}

/** The face itself, then its nearest relatives, then fonts of ever wider coverage. */
function filesFor(face: Face): string[] {
  const wide = [
    ...(face.generic === 'monospace' ? ['DejaVuSansMono'] : []),
    ...(face.bold ? ['DejaVuSans-Bold'] : []),
    'DejaVuSans',
    'DejaVuMathTeXGyre',
  ];
  return [
    sourceFile(face),
    sourceFile({ ...face, italic: false }),
    ...wide.map((name) => `dejavu-fonts-ttf/ttf/${name}.ttf`),
  ];
}

function readBundled(file: string): Uint8Array {
  return readFileSync(createRequire(import.meta.url).resolve(file));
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

export class FontLibrary {
  private readonly further: Font[];
  private readonly chains = new Map<number, FontChain>();

  /** `furtherFiles` are TrueType files, tried in order for what the bundled fonts lack. */
  constructor(furtherFiles: readonly Uint8Array[] = []) {
    this.further = furtherFiles.map((bytes) => new Font(bytes));
  }

  chain({ generic, bold, italic }: Face): FontChain {
    const key = GENERICS.indexOf(generic) * 4 + (bold ? 2 : 0) + (italic ? 1 : 0);
    const chain = this.chains.get(key) ?? new FontChain({ generic, bold, italic }, this.further);
    this.chains.set(key, chain);
    return chain;
  }
}
