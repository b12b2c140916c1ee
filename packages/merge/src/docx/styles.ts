// A file's styles. Saves rename their ids, so only names carry from file to file.
import { attribute, elements, setting } from './xml.ts';

/** LibreOffice's names for built-in styles. */
const ALIASES: [RegExp, string][] = [
  [/^contents (\d|heading)$/, 'toc $1'],
  [/^text body$/, 'body text'],
  [/^internet link$/, 'hyperlink'],
  [/^strong emphasis$/, 'strong'],
];

export interface Style {
  id: string;
  name: string;
  xml: string;
}

export class Styles {
  readonly byId = new Map<string, Style>();
  readonly byName = new Map<string, Style>();
  private readonly levels = new Map<string, number | undefined>();

  constructor(part: string) {
    for (const xml of elements(part, 'w:style')) {
      const id = attribute(xml, 'w:styleId') ?? '';
      const written = (setting(xml, 'w:name') ?? id).toLowerCase();
      const name = ALIASES.reduce((text, [alias, usual]) => text.replace(alias, usual), written);
      const style = { id, name, xml };
      this.byId.set(id, style);
      if (name === written || !this.byName.has(name)) this.byName.set(name, style);
    }
  }

  /** The level of a heading style, from 1. */
  level(id: string): number | undefined {
    if (!this.levels.has(id)) {
      // Set first, so that styles based on each other end the search.
      this.levels.set(id, undefined);
      this.levels.set(id, this.findLevel(id));
    }
    return this.levels.get(id);
  }

  private findLevel(id: string): number | undefined {
    const style = this.byId.get(id);
    if (!style || style.name === 'toc heading') return undefined;
    const named = /^heading (\d)\b/.exec(style.name)?.[1];
    if (named) return Number(named);
    const outline = setting(style.xml, 'w:outlineLvl');
    return outline === undefined ? this.level(setting(style.xml, 'w:basedOn') ?? '') : outlineLevel(outline);
  }
}

export function outlineLevel(value: string): number | undefined {
  return Number(value) < 9 ? Number(value) + 1 : undefined;
}

/** A style's name as Word shows it. */
export function titleOf({ xml, name }: Style): string {
  const written = setting(xml, 'w:name') ?? name;
  return written.replace(/^toc/, 'TOC').replace(/^./, (letter) => letter.toUpperCase());
}
