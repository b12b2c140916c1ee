// All layout comes from named styles. A block in a list, a note or a cell gets a style that is derived
// for that setting when it first occurs, under a name that depends on the setting alone.
import type { AdmonitionKind, Alignment, Section, Theme } from '@george/model';
import type { Formats } from '../template/formats.ts';
import {
  baseStyles,
  entryLook,
  LEVELS,
  rule,
  runningTabs,
  STEP,
  type StyleRecipe,
  type Traits,
} from './base-styles.ts';
import { CharacterStyles } from './character-styles.ts';
import type { ListDefinition, ParagraphFormat, ParagraphStyle, Tab, TableStyle } from './model.ts';

export type Panel = AdmonitionKind | 'quote';

/** Where a block stands. */
export interface Setting {
  cell?: 'body' | 'heading';
  align?: Alignment | null;
  /** Steps of indentation. Inside a panel they are those of the panel itself. */
  steps: number;
  panel?: Panel;
  /** Steps of indentation inside the panel. */
  innerSteps: number;
}

export const TOP_LEVEL: Setting = { steps: 0, innerSteps: 0 };

const DEEPEST = LEVELS.length - 1;
const PANEL_INSET = 9;
const PANEL_NAMES: Record<Panel, string> = {
  note: 'Note',
  warning: 'Warning',
  deprecated: 'Deprecated',
  todo: 'To Do',
  quote: 'Quote',
};
const BUILT_IN =
  /^(?:Normal|Title|Subtitle|Quote|Body Text|TOC Heading|caption|header|footer|index heading|(?:heading|toc|index) \d|List (?:Bullet|Number|Continue)(?: [2-5])?)$/;

/** Word calls the first of a series by its bare name. */
function nth(name: string, position: number): string {
  return position > 1 ? `${name} ${position}` : name;
}

function headingNumbers(): ListDefinition {
  const levels = LEVELS.map((level) => ({
    format: 'decimal' as const,
    text: `${LEVELS.slice(0, level)
      .map((place) => `%${place}`)
      .join('.')}\u2002`,
    left: 0,
    hanging: 0,
    style: `heading ${level}`,
  }));
  return { name: 'Headings', levels };
}

function tableStyle({ tables, colours, paragraphGap }: Theme): TableStyle {
  const line = rule(colours.rule);
  const upright = tables === 'grid' && { left: line, right: line, betweenColumns: line };
  const borders = { top: line, bottom: line, betweenRows: line, ...upright };
  return {
    name: 'Manual Table',
    borders,
    padding: 5,
    topPadding: paragraphGap / 2,
    headingFill: colours.shade,
  };
}

export class StyleSheet {
  readonly characters: CharacterStyles;
  readonly table: TableStyle;
  private readonly theme: Theme;
  private readonly formats: Formats | undefined;
  private readonly styles = new Map<string, ParagraphStyle>();
  private readonly definitions = new Map<string, ListDefinition>();

  /** `formats` are those of a template, which replace ours of the same name. */
  constructor(theme: Theme, formats: Formats | undefined, traits: Traits) {
    this.theme = theme;
    this.formats = formats;
    this.characters = new CharacterStyles(theme, formats);
    this.table = tableStyle(theme);
    const numbers = theme.numberedHeadings ? headingNumbers() : undefined;
    if (numbers) this.definitions.set(numbers.name, numbers);
    for (const recipe of baseStyles(theme, numbers, traits)) this.add(recipe);
    // These are there for whoever edits the manual, even when it does not use them yet.
    for (const steps of [0, 1, 2]) {
      for (const ordered of [false, true]) this.listItem(ordered, { ...TOP_LEVEL, steps });
      this.text({ ...TOP_LEVEL, steps: steps + 1 });
    }
    this.text({ ...TOP_LEVEL, panel: 'quote' });
    for (const panel of ['note', 'warning', 'deprecated', 'todo'] as const) this.panelTitle(panel, TOP_LEVEL);
  }

  paragraphStyles(): ParagraphStyle[] {
    return [...this.styles.values()];
  }

  lists(): ListDefinition[] {
    return [...this.definitions.values()];
  }

  named(name: string): ParagraphStyle {
    const style = this.styles.get(name);
    if (!style) throw new Error(`no style is named ${name}`);
    return style;
  }

  /** Headings 1 and 2 look like a chapter and a division, and the rest like entries. */
  heading(role: Section['role'], depth: number): ParagraphStyle {
    const level = Math.min(depth, LEVELS.length);
    const parent = this.named(`heading ${level}`);
    if ((role === 'entry') === level > 2) return parent;
    const look = (): ParagraphFormat =>
      role === 'entry' ? { ...entryLook(this.theme), startsPage: false } : { borders: {}, noProof: false };
    const name = `Heading ${level} ${role === 'entry' ? 'Entry' : 'Topic'}`;
    return this.derive(name, parent, () => ({ ...look(), outlineLevel: level }), 'Body Text');
  }

  /** The style of an ordinary paragraph. */
  text(setting: Setting): ParagraphStyle {
    const { cell, align, panel } = setting;
    const steps = Math.min(setting.steps, DEEPEST + 1);
    let style = this.named(cell === 'heading' ? 'Table Heading' : cell ? 'Table Text' : 'Body Text');
    if (align && align !== 'left') {
      style = this.derive(`${style.name} ${align === 'right' ? 'Right' : 'Centred'}`, style, () => ({
        align,
      }));
    }
    if (steps > 0) {
      const name = nth(cell ? `${style.name} Continue` : 'List Continue', steps);
      style = this.derive(name, style, () => ({ left: steps * STEP }));
    }
    if (!panel) return style;
    const name = style.name === 'Body Text' ? PANEL_NAMES[panel] : `${PANEL_NAMES[panel]} in ${style.name}`;
    const inPanel = this.derive(name, style, () => this.panelFormat(panel, steps * STEP));
    return setting.innerSteps > 0
      ? this.continued(inPanel, Math.min(setting.innerSteps, DEEPEST + 1))
      : inPanel;
  }

  /** An indent would take the panel's bar with it, so the text hangs from a bullet that cannot be seen. */
  private continued(panel: ParagraphStyle, steps: number): ParagraphStyle {
    const name = `${nth('List Continue', steps)} in ${panel.name}`;
    return this.derive(name, panel, () => {
      const levels = LEVELS.map((level) => ({
        format: 'bullet' as const,
        text: ' ',
        left: (panel.format.left ?? 0) + level * STEP,
        hanging: level * STEP,
      }));
      const definition = this.definitions.get(panel.name) ?? { name: panel.name, levels };
      this.definitions.set(definition.name, definition);
      const { left, hanging } = levels[steps - 1] ?? {};
      return { list: { definition, level: steps - 1 }, left, hanging };
    });
  }

  /** The same style, for a paragraph that must not be the last on its page. */
  kept(style: ParagraphStyle): ParagraphStyle {
    if (style.format.keepNext) return style;
    return this.derive(`${style.name} Kept`, style, () => ({ keepNext: true }), style.name);
  }

  runningTabs(): Tab[] {
    return runningTabs(this.theme);
  }

  /** A line of a template's header or footer. */
  runningLine(role: 'header' | 'footer', position: number, format: ParagraphFormat): ParagraphStyle {
    return this.derive(`${role} line ${position}`, this.named(role), () => format);
  }

  /** A base style, moved into the setting. */
  placed(name: string, setting: Setting): ParagraphStyle {
    const base = this.named(name);
    const text = this.text(setting);
    if (text.name === 'Body Text') return base;
    const { left = 0, right = 0, hanging, list, borders, fill, before, after } = text.format;
    const format = setting.panel
      ? { left, right, hanging, list, borders, fill, before, after }
      : { left: left + (base.format.left ?? 0) };
    const title = name.replace(/^./, (letter) => letter.toUpperCase());
    return this.derive(`${title} in ${text.name}`, base, () => format, text.name);
  }

  panelTitle(panel: AdmonitionKind, setting: Setting): ParagraphStyle {
    const text = this.text({ ...setting, panel });
    const { colours, fonts, paragraphGap } = this.theme;
    const look = { font: fonts.heading, bold: true, colour: colours.admonitions[panel].bar };
    const format = { ...look, keepNext: true, before: paragraphGap * 1.4, after: 0 };
    return this.derive(text.name.replace(PANEL_NAMES[panel], '$& Title'), text, () => format, text.name);
  }

  /** The style of the paragraph that bears an item's bullet or number. */
  listItem(ordered: boolean, setting: Setting): ParagraphStyle {
    const level = Math.min(setting.panel ? setting.innerSteps : setting.steps, DEEPEST);
    const parent = this.text(setting.panel ? { ...setting, innerSteps: 0 } : { ...setting, steps: 0 });
    const kind = ordered ? 'List Number' : 'List Bullet';
    const suffix = parent.name === 'Body Text' ? '' : ` in ${parent.name}`;
    const name = nth(kind, level + 1) + suffix;
    return this.derive(name, parent, () => {
      const definition = this.listDefinition(kind + suffix, ordered, setting.panel && parent.format.left);
      const own = definition.levels[level];
      if (own) own.style = name;
      const gap = this.theme.paragraphGap * 0.6;
      const spacing = setting.cell ? {} : { before: gap, after: gap };
      return { list: { definition, level }, left: own?.left, hanging: own?.hanging, ...spacing };
    });
  }

  diagramLabel(size: number): ParagraphStyle {
    const format: ParagraphFormat = {
      font: this.theme.fonts.heading,
      size,
      line: size,
      align: 'center',
      noProof: true,
    };
    return this.derive(`Diagram Label ${size * 2}`, this.named('Normal'), () => format);
  }

  /** A panel's bar follows a paragraph's leftmost edge, so there every level hangs from `panelEdge`. */
  private listDefinition(name: string, ordered: boolean, panelEdge: number | undefined): ListDefinition {
    const known = this.definitions.get(name);
    if (known) return known;
    const levels = LEVELS.map((level) => ({
      format: ordered ? ('decimal' as const) : ('bullet' as const),
      text:
        '\u2003\u2002'.repeat(panelEdge ? level - 1 : 0) + (ordered ? `%${level}.` : level % 2 ? '•' : '–'),
      left: (panelEdge ?? 0) + level * STEP,
      hanging: panelEdge ? level * STEP : STEP,
    }));
    const definition = { name, levels };
    this.definitions.set(name, definition);
    return definition;
  }

  private panelFormat(panel: Panel, indent: number): ParagraphFormat {
    const { colours, paragraphGap } = this.theme;
    const left = indent + PANEL_INSET;
    if (panel === 'quote')
      return { left, colour: colours.muted, borders: { left: rule(colours.rule, 2, 7) } };
    const { bar, fill } = colours.admonitions[panel];
    const padding = rule(fill, 0.5, 3);
    const borders = { top: padding, left: rule(bar, 2, 7), bottom: padding, right: rule(fill, 0.5, 5) };
    return { left, right: 5.5, fill, borders, before: 1, after: paragraphGap * 1.2 };
  }

  private derive(
    name: string,
    parent: ParagraphStyle,
    format: () => ParagraphFormat,
    next?: string,
  ): ParagraphStyle {
    return this.styles.get(name) ?? this.add({ name, parent: parent.name, next, format: format() });
  }

  /** What makes a list, a heading or a line of the contents work stays ours. */
  private fromTemplate(
    name: string,
    { list, left, hanging, tabs, outlineLevel }: ParagraphFormat,
  ): ParagraphFormat | undefined {
    const format = this.formats?.named(name);
    return format && { tabs, ...format, outlineLevel, ...(list && { list, left, hanging }) };
  }

  private add({ name, parent: parentName, next, format: own }: StyleRecipe): ParagraphStyle {
    const parent = parentName === undefined ? undefined : this.named(parentName);
    const style = {
      name,
      builtIn: BUILT_IN.test(name),
      parent,
      next,
      own,
      format: this.fromTemplate(name, own) ?? { ...parent?.format, ...own },
    };
    this.styles.set(name, style);
    return style;
  }
}
