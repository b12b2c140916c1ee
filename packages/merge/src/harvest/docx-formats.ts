// What the styles and direct formatting of a DOCX file mean for a note.
import { attributesAt, findElements, replaceElements } from '@george/syntax';
import type { Docx } from '../docx/document.ts';
import type { Style } from '../docx/styles.ts';
import { attribute, elements, isOn, setting, without } from '../docx/xml.ts';
import type { Mark, Reading } from './reading.ts';

const CODE_STYLE = /\bcode\b|source text|verbatim|teletype|preformatted|typewriter/;
const CODE_FONT = /mono|courier|consolas|menlo|code|console/i;
const SWITCHES: [Mark, element: string][] = [
  ['strong', 'w:b'],
  ['emphasis', 'w:i'],
  ['delete', 'w:strike'],
];
const MINOR_HEADINGS = ['minor heading', 'minor subheading', 'minor label', 'part title'];

const LOOKS = new Map(
  Object.entries({
    'w:b': 'bold',
    'w:i': 'italics',
    'w:strike': 'striking',
    'w:vertAlign': 'raised or lowered text',
    'w:u': 'underlining',
    'w:color': 'colour',
    'w:highlight': 'highlighting',
    'w:shd': 'highlighting',
    'w:sz': 'size',
    'w:rFonts': 'font',
    'w:jc': 'alignment',
  }),
);
const LOOK_TAGS = [...LOOKS.keys(), 'w:pStyle', 'w:rStyle', 'w:hyperlink'];

export class Formats {
  private readonly file: Docx;
  private readonly marks = new Map<string, Mark[]>();
  private numbering: string | undefined;

  constructor(file: Docx) {
    this.file = file;
  }

  /** A style, then those that it is based on. */
  private chain(id: string | undefined): Style[] {
    const styles: Style[] = [];
    const { byId } = this.file.styles;
    for (let style = byId.get(id ?? ''); style && !styles.includes(style); ) {
      styles.push(style);
      style = byId.get(setting(style.xml, 'w:basedOn') ?? '');
    }
    return styles;
  }

  /** From the children of a run's `w:rPr`. */
  marksOf(format: string): Mark[] {
    const known = this.marks.get(format);
    if (known) return known;
    const styles = this.chain(setting(format, 'w:rStyle'));
    const layers = [format, ...styles.map(({ xml }) => xml)];
    const nearest = (name: string): string | undefined => layers.flatMap((xml) => elements(xml, name))[0];
    const marks = SWITCHES.flatMap(([mark, name]) => {
      const element = nearest(name);
      return isOn(element) ? [mark] : [];
    });
    const position = attribute(nearest('w:vertAlign') ?? '', 'w:val');
    if (position === 'subscript' || position === 'superscript') marks.push(position);
    const font = attribute(nearest('w:rFonts') ?? '', 'w:ascii') ?? '';
    if (CODE_FONT.test(font) || styles.some(({ name }) => CODE_STYLE.test(name))) marks.push('code');
    this.marks.set(format, marks);
    return marks;
  }

  /** From the children of a paragraph's `w:pPr`. */
  paragraph(properties: string, text: string): Omit<Reading, 'letters'> {
    const styles = this.chain(setting(properties, 'w:pStyle'));
    const style = styles[0]?.name ?? '';
    const heading = MINOR_HEADINGS.findIndex((name) => style.startsWith(name));
    // Whoever presses Enter after a declaration is in its style, whatever they go on to write.
    const isCode = /declaration/.test(style) ? /[;{}]\s*$|^#/.test(text) : CODE_STYLE.test(style);
    return {
      style,
      role: isCode ? 'code' : /^(?:intense )?quot(?:e|ations?)$/.test(style) ? 'quote' : undefined,
      depth: heading < 0 ? undefined : Math.min(heading + 1, 3),
      item: isCode ? undefined : this.item([properties, ...styles.map(({ xml }) => xml)], style),
    };
  }

  private item(layers: string[], style: string): Reading['item'] {
    const nearest = (name: string): string | undefined =>
      layers.map((xml) => setting(xml, name)).find(Boolean);
    const list = nearest('w:numId');
    const named = /^list (bullet|number)(?: (\d))?/.exec(style);
    if (list === '0' || style.includes('list continue')) return undefined;
    if (!list)
      return named ? { ordered: named[1] === 'number', depth: Number(named[2] ?? 1) - 1 } : undefined;
    const depth = Number(nearest('w:ilvl') ?? 0);
    this.numbering ??= this.file.related('numbering');
    const find = (xml: string, name: string, key: string, value: string | undefined): string =>
      elements(xml, name).find((element) => attribute(element, key) === value) ?? '';
    const abstract = setting(find(this.numbering, 'w:num', 'w:numId', list), 'w:abstractNumId');
    const definition = find(this.numbering, 'w:abstractNum', 'w:abstractNumId', abstract);
    const kind = setting(find(definition, 'w:lvl', 'w:ilvl', String(depth)), 'w:numFmt') ?? 'bullet';
    if (kind === 'none') return undefined;
    return { ordered: kind !== 'bullet', depth: Math.max(depth, Number(named?.[2] ?? 1) - 1), list };
  }

  /** The paragraph's mark has a format too, which nobody sees. */
  looks(markup: string): string[] {
    const shown = replaceElements(markup, 'w:pPr', (properties) => without(properties, 'w:rPr'));
    return findElements(shown, LOOK_TAGS, { nested: true }).flatMap(({ name, start }) => {
      const attributes = attributesAt(shown, start);
      const value = attributes.get('w:val') ?? '';
      if (name === 'w:hyperlink') return attributes.has('r:id') ? 'link' : [];
      // A save spells out the usual alignment.
      if (name === 'w:jc' && ['left', 'start'].includes(value)) return [];
      const style = this.file.styles.byId.get(value);
      return LOOKS.get(name) ?? (style ? `style "${style.name}"` : []);
    });
  }
}
