// A company's template: its styles, and the page set-up, headers and footers of its last section.
import type { InputFile, Theme } from '@george/model';
import { MAIN_NAMESPACE } from '../docx/xml.ts';
import type { Paragraph } from '../word/model.ts';
import type { State } from '../word/state.ts';
import { Formats, lengthOf } from './formats.ts';
import { child, descendants, type Element, Package, type Relationship } from './package.ts';
import { runningLines } from './running.ts';

/** A header or a footer. */
export interface Margin {
  role: 'header' | 'footer';
  /** `default`, `first` or `even`. */
  pages: string;
  part: string;
  tree: Element;
}

/** In points. Less than this is no room for a manual. */
const LEAST_TEXT_AREA = 72;

export class Template {
  readonly package: Package;
  readonly formats: Formats;
  readonly pageSetUp: Element | undefined;
  /** Only those that the template shows, and that are not empty. */
  readonly margins: Margin[];
  private readonly relationships: Relationship[];

  constructor(input: InputFile) {
    this.package = new Package(input);
    const main = this.package.relationships('').find(({ kind }) => kind === 'officeDocument')?.part;
    const document = this.package.tree(main);
    if (document?.attributes['xmlns:w']?.includes('purl.oclc.org'))
      throw this.package.refusal('it is in Strict Open XML; save it as an ordinary Word document');
    if (!main || document?.attributes['xmlns:w'] !== MAIN_NAMESPACE['xmlns:w'])
      throw this.package.refusal('it is not a DOCX file, for it holds no Word document');
    this.relationships = this.package.relationships(main);
    this.formats = new Formats(this.tree('styles'), this.tree('theme'), this.tree('fontTable'));
    this.pageSetUp = child(document, 'w:body', 'w:sectPr');
    this.margins = this.findMargins(document);
  }

  /** The path of the main part's related part of a kind. */
  part(kind: string): string | undefined {
    return this.relationships.find((relationship) => relationship.kind === kind)?.part;
  }

  tree(kind: string): Element | undefined {
    return this.package.tree(this.part(kind));
  }

  margin(role: Margin['role'], pages = 'default'): Margin | undefined {
    return this.margins.find((margin) => margin.role === role && margin.pages === pages);
  }

  /** The header or footer of most pages, as far as the word-processor model can hold it. */
  running(role: Margin['role'], state: State): Paragraph[] | undefined {
    const margin = this.margin(role);
    return margin && runningLines(margin, this, state);
  }

  /** The theme with the template's page, fonts and colours, for the styles that the template lacks. */
  adapt(theme: Theme): Theme {
    const { formats } = this;
    const body = formats.named('Body Text') ?? formats.named('Normal');
    const [chapter, division, entry] = [1, 2, 3].map((level) => formats.named(`heading ${level}`));
    const { fonts, sizes, colours } = theme;
    const bodyFont = body?.font ?? fonts.body;
    const scaled = (size: number): number =>
      Math.round((2 * size * (body?.size ?? sizes.body)) / sizes.body) / 2;
    const heading = chapter ? (chapter.colour ?? body?.colour ?? '#000000') : colours.heading;
    return {
      ...theme,
      page: this.page(theme.page),
      fonts: { ...fonts, body: bodyFont, heading: chapter?.font ?? bodyFont },
      sizes: {
        ...sizes,
        body: scaled(sizes.body),
        code: scaled(sizes.code),
        small: scaled(sizes.small),
        chapter: chapter?.size ?? sizes.chapter,
        division: division?.size ?? sizes.division,
        entry: entry?.size ?? scaled(sizes.entry),
      },
      colours: { ...colours, heading, accent: division?.colour ?? chapter?.colour ?? colours.accent },
      numberedHeadings: theme.numberedHeadings || formats.isNumbered('heading 1'),
    };
  }

  private page(own: Theme['page']): Theme['page'] {
    const [size, margins] = [child(this.pageSetUp, 'w:pgSz'), child(this.pageSetUp, 'w:pgMar')];
    const margin = (side: keyof typeof own.margins): number =>
      Math.abs(lengthOf(margins, side) ?? own.margins[side]);
    const [width, height] = [lengthOf(size, 'w') ?? own.width, lengthOf(size, 'h') ?? own.height];
    const [top, right, bottom] = [margin('top'), margin('right'), margin('bottom')];
    const left = margin('left') + (lengthOf(margins, 'gutter') ?? 0);
    if (Math.min(width - left - right, height - top - bottom) < LEAST_TEXT_AREA)
      throw this.package.refusal('its margins leave no room for text');
    return { width, height, margins: { top, right, bottom, left } };
  }

  /** A section that names no header goes on with that of the one before. */
  private findMargins(document: Element): Margin[] {
    const shown = new Set(['default']);
    if (descendants(document, 'w:titlePg').length > 0) shown.add('first');
    if (child(this.tree('settings'), 'w:evenAndOddHeaders')) shown.add('even');
    const found = new Map<string, Margin>();
    for (const { name, attributes } of descendants(document, 'w:headerReference', 'w:footerReference')) {
      const pages = attributes['w:type'] ?? 'default';
      const part = this.relationships.find(({ id }) => id === attributes['r:id'])?.part;
      const tree = shown.has(pages) && this.package.tree(part);
      if (part && tree)
        found.set(name + pages, { role: name.includes('header') ? 'header' : 'footer', pages, part, tree });
    }
    return [...found.values()].filter(
      ({ tree }) => descendants(tree, 'w:t', 'w:drawing', 'w:pict', 'w:instrText', 'w:fldSimple').length > 0,
    );
  }
}
