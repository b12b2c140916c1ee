// The three-way merge of styles, property by property.
import { groupBy } from '../../core/sequences.ts';
import { type Clash, reportClashes } from '../../overruled.ts';
import type { Context } from '../../splitter.ts';
import type { Rtf } from '../document.ts';
import type { Style } from '../header.ts';
import type { Importer } from '../importer.ts';
import { numberOf, wordsIn } from '../tokens.ts';
import { NONE, NUMBERING, readValue, settingsIn } from './properties.ts';

export interface Change {
  /** The value that goes. */
  old: string;
  /** The words that set it in the edited style, if any did. */
  stated: string;
  /** Those of the new value, with the edited file's numbers. */
  words: string;
}

/** The changes of each style of the edited file, by property. */
export type Restyling = Map<Style, Map<string, Change>>;

type Look = Map<string, { value: string; words: string }>;
type Files = Record<'base' | 'edited' | 'fresh', Rtf>;

const UNSET = { value: NONE, words: '' };

function lookOf(style: Style, { header }: Rtf, widths: readonly number[], implied = ''): Look {
  const look: Look = new Map();
  const usual = style.type === 's' ? `\\f${header.defaultFont}\\fs24` : '';
  for (const words of [usual, implied, style.paragraph + style.character])
    for (const setting of settingsIn(wordsIn(words))) {
      // The font of other scripts is not the style's font.
      if (!setting.property || setting.words[0]?.startsWith('\\af')) continue;
      const value = readValue(setting, { header, widths });
      look.set(setting.property, { value, words: words === usual ? '' : setting.words.join('') });
    }
  return look;
}

function byName({ header }: Rtf): Map<string, Style[]> {
  return groupBy(header.styles.values(), ({ type, name }) => type + name);
}

class StyleMerge {
  readonly restyling: Restyling = new Map();
  readonly clashes: Clash[] = [];

  constructor(
    private readonly files: Files,
    private readonly importer: Importer,
    private readonly widths: readonly number[],
  ) {
    const [base, edited, fresh] = [byName(files.base), byName(files.edited), byName(files.fresh)];
    const own: Style[] = [];
    for (const [name, styles] of edited) {
      const [old, next] = [base.get(name)?.[0], fresh.get(name)?.[0]];
      if (old && next) this.merge(old, styles, next);
      else own.push(...styles);
    }
    for (const style of own.sort((a, b) => a.number - b.number)) this.inherit(style);
  }

  /** LibreOffice saves styles of its own beside those whose names differ from them only in case. */
  private merge(base: Style, namesakes: Style[], fresh: Style): void {
    const { files, widths } = this;
    const [old, next] = [lookOf(base, files.base, widths), lookOf(fresh, files.fresh, widths)];
    const differing = (a: Look, b: Look): string[] =>
      [...new Set([...a.keys(), ...b.keys()])].filter(
        (property) => (a.get(property) ?? UNSET).value !== (b.get(property) ?? UNSET).value,
      );
    const changed = differing(old, next);
    if (changed.length === 0) return;
    const looks = namesakes.map((style) => ({ style, look: this.editedLook(style, base) }));
    looks.sort((a, b) => differing(old, a.look).length - differing(old, b.look).length);
    for (const [index, { style, look }] of looks.entries())
      for (const property of changed) {
        const [was = UNSET, mine = UNSET, theirs = UNSET] = [old, look, next].map((each) =>
          each.get(property),
        );
        if (mine.value === theirs.value) continue;
        const owner = `the style ${style.title}`;
        if (mine.value === was.value) {
          const unstated = property === 'font' ? `\\f${files.fresh.header.defaultFont}` : '';
          const words = this.importer.translate(
            theirs.words || (style.type === 's' ? unstated : ''),
            files.fresh.header,
          );
          this.change(style, property, { old: mine.value, stated: mine.words, words });
        } else if (index === 0)
          this.clashes.push({ owner, property, yours: mine.value, theirs: theirs.value });
      }
  }

  /** LibreOffice saves a style's list in its paragraphs alone. */
  private editedLook(style: Style, base?: Style): Look {
    const { edited } = this.files;
    const level = numberOf(base?.paragraph ?? '', 'ilvl');
    const list = style.type === 's' && level !== undefined && edited.listsByStyle.get(style.number);
    return lookOf(style, edited, this.widths, list ? `\\ls${list}\\ilvl${level}` : '');
  }

  /** A style of the writer's follows its parent in all that it does not set otherwise. */
  private inherit(style: Style): void {
    const parent = this.files.edited.header.styles.get(
      `\\${style.type}${numberOf(style.definition, 'sbasedon')}`,
    );
    const look = this.editedLook(style);
    for (const [property, change] of (parent && this.restyling.get(parent)) ?? []) {
      const { value, words } = look.get(property) ?? UNSET;
      if (value === change.old && property !== NUMBERING)
        this.change(style, property, { ...change, stated: words });
    }
  }

  private change(style: Style, property: string, change: Change): void {
    this.restyling.set(style, (this.restyling.get(style) ?? new Map()).set(property, change));
  }
}

export function mergeStyles(
  files: Files,
  importer: Importer,
  widths: readonly number[],
  notify: Context['notify'],
): Restyling {
  const { restyling, clashes } = new StyleMerge(files, importer, widths);
  reportClashes(clashes, notify);
  return restyling;
}
