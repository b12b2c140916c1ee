// Merges styles and the document's defaults. A save copies what a style inherits into the style, and drops
// what it thinks needless, so the versions are compared by the look that a style has in the end.
import { applyEdits, findElements, replaceElements } from '@george/syntax';
import type { Docx } from '../document.ts';
import { type Style, titleOf } from '../styles.ts';
import { append, attribute, element, setting, without } from '../xml.ts';
import { about, isChanged, type Job } from './job.ts';
import { differ, type Properties, propertiesOf, withProperty } from './properties.ts';
import { describe, isVisible } from './wording.ts';

/** The defaults are merged as a style of this name, on which paragraph styles rest. */
const DEFAULTS = '';
const REFERENCES = ['basedOn', 'next'];
/** Each goes with another property, for text in complex scripts. */
const COMPANIONS = new Map(['sz', 'b', 'i'].map((name) => [`rPr/${name}Cs`, `rPr/${name}`]));

function defaultsAsStyle(part: string): string {
  const defaults = element(part, 'w:docDefaults');
  return `<w:style>${element(defaults, 'w:pPr')}${element(element(defaults, 'w:rPrDefault'), 'w:rPr')}</w:style>`;
}

function withDefaults(part: string, style: string): string {
  const rest = without(part, 'w:docDefaults');
  const at = findElements(rest, ['w:latentStyles', 'w:style'], { most: 1 })[0]?.start;
  const groups = ['rPr', 'pPr'].map(
    (name) => `<w:${name}Default>${element(style, `w:${name}`)}</w:${name}Default>`,
  );
  const text = `<w:docDefaults>${groups.join('')}</w:docDefaults>`;
  return at === undefined ? append(rest, text) : applyEdits(rest, [{ start: at, end: at, text }]);
}

/** The styles of one version, by name. */
class Sheet {
  private readonly own = new Map<string, Properties>();
  private readonly markup = new Map<string, string>();

  constructor(file: Docx) {
    this.put(DEFAULTS, defaultsAsStyle(file.related('styles')), () => '');
    for (const { name, xml } of file.styles.byName.values())
      this.put(name, xml, (id) => file.styles.byId.get(id)?.name ?? id);
  }

  put(name: string, xml: string, nameOf: (id: string) => string): void {
    const properties = propertiesOf(xml);
    for (const key of REFERENCES) {
      const id = setting(properties.get(key) ?? '', `w:${key}`);
      if (id) properties.set(key, `<w:${key} w:val="${nameOf(id)}"/>`);
    }
    this.own.set(name, properties);
    this.markup.set(name, xml);
  }

  xml(name: string): string | undefined {
    return this.markup.get(name);
  }

  set(name: string, key: string): string | undefined {
    return this.own.get(name)?.get(key);
  }

  /** A style and those that it rests on, nearest first. */
  lineage(name: string): string[] {
    const names: string[] = [];
    for (let next: string | undefined = name; next && !names.includes(next); ) {
      names.push(next);
      next = attribute(this.set(next, 'basedOn') ?? '', 'w:val');
    }
    const type = attribute(this.xml(name) ?? '', 'w:type') ?? 'paragraph';
    return type === 'paragraph' ? [...names, DEFAULTS] : names;
  }

  keys(name: string): string[] {
    return this.lineage(name).flatMap((one) => [...(this.own.get(one)?.keys() ?? [])]);
  }

  inherited(name: string, key: string): string | undefined {
    // What lies outside the groups of properties is about the style itself.
    const holder = key.includes('/')
      ? this.lineage(name).find((one) => one !== name && this.set(one, key))
      : undefined;
    return holder === undefined ? undefined : this.set(holder, key);
  }

  look(name: string, key: string): string | undefined {
    return this.set(name, key) ?? this.inherited(name, key);
  }
}

export interface Fitting {
  /** Moves tab stops from the fresh file's page, or from the edited one's, to the merged page. */
  fresh(xml: string): string;
  edited(xml: string): string;
}

class StyleMerge {
  private readonly job: Job;
  private readonly fit: Fitting;
  private readonly base: Sheet;
  private readonly edited: Sheet;
  private readonly fresh: Sheet;
  readonly merged: Sheet;
  /** The names of the edited file's styles, and of those that it gains, by id. */
  private readonly names: Map<string, string>;

  constructor(job: Job, fit: Fitting) {
    this.job = job;
    this.fit = fit;
    this.base = new Sheet(job.base);
    this.edited = new Sheet(job.edited);
    this.fresh = new Sheet(job.fresh);
    this.merged = new Sheet(job.edited);
    this.names = new Map([...job.edited.styles.byId].map(([id, { name }]) => [id, name]));
  }

  run(): void {
    const { fresh, edited, importer } = this.job;
    const styles = [...fresh.styles.byName.values()];
    for (const { name, id, xml } of styles) {
      if (edited.styles.byName.has(name) || this.base.xml(name)) continue;
      this.names.set(importer.style(id, fresh), name);
      this.merged.put(name, xml, (other) => fresh.styles.byId.get(other)?.name ?? other);
    }
    this.merge(DEFAULTS, 'default text');
    const depth = ({ name }: Style): number => this.fresh.lineage(name).length;
    for (const style of styles.sort((a, b) => depth(a) - depth(b)))
      if (this.edited.xml(style.name)) this.merge(style.name, `style ${titleOf(style)}`);
  }

  private merge(name: string, subject: string): void {
    const { edited, fresh, merged } = this;
    const base = this.base.xml(name) ? this.base : undefined;
    const isFree = !base && !this.isUsed(name);
    const keys = new Set([...REFERENCES, ...(base ?? edited).keys(name), ...fresh.keys(name)]);
    for (const key of keys) {
      const [old, theirs] = [(base ?? edited).look(name, key), fresh.look(name, key)];
      const isTheirs = base
        ? !this.isEdited(name, COMPANIONS.get(key) ?? key)
        : isFree || !edited.set(name, key);
      if (!differ(key, old, theirs)) {
        // The style keeps its look where only the one that it rests on has changed.
        const drifted =
          differ(key, merged.look(name, key), theirs) && !differ(key, edited.look(name, key), old);
        if (drifted && fresh.set(name, key)) this.take(name, key);
      } else if (isTheirs) {
        // A save drops much that nobody sees.
        if (isVisible(key) || COMPANIONS.has(key) || theirs) this.take(name, key);
      } else if (isVisible(key) && differ(key, edited.look(name, key), theirs)) {
        about(subject, this.job.overrule)(
          describe(key, edited.look(name, key) ?? ''),
          describe(key, theirs ?? ''),
        );
      }
    }
    const tabs = edited.set(name, 'pPr/tabs');
    if (tabs && tabs === merged.set(name, 'pPr/tabs') && this.isEdited(name, 'pPr/tabs'))
      this.write(name, 'pPr/tabs', this.fit.edited(tabs));
  }

  /** Whether the writer set a property in this very style. */
  private isEdited(name: string, key: string): boolean {
    const { base, edited } = this;
    if (!isVisible(key) || !differ(key, edited.look(name, key), base.look(name, key))) return false;
    const own = edited.set(name, key);
    if (own) return differ(key, own, edited.inherited(name, key)) || base.set(name, key) !== undefined;
    // LibreOffice moves defaults into styles.
    return name !== DEFAULTS && base.set(name, key) !== undefined;
  }

  /** Programs add styles of their own at a save, which no text has. */
  private isUsed(name: string): boolean {
    const { styles, source } = this.job.edited;
    return source.includes(`"${styles.byName.get(name)?.id}"`);
  }

  private take(name: string, key: string): void {
    const { fresh, importer } = this.job;
    const value = propertiesOf(this.fresh.xml(name) ?? '').get(key);
    if (value || this.merged.set(name, key))
      this.write(name, key, this.fit.fresh(importer.translate(value ?? '', fresh)));
  }

  private write(name: string, key: string, value: string): void {
    const xml = withProperty(this.merged.xml(name) ?? '', key, value);
    this.merged.put(name, xml, (id) => this.names.get(id) ?? id);
  }
}

export function mergeStyles(job: Job, fit: Fitting): void {
  if (!isChanged(job, 'styles')) return;
  const merge = new StyleMerge(job, fit);
  merge.run();
  const { styles } = job.edited;
  job.importer.change('styles', (part) => {
    const xml = replaceElements(part, 'w:style', (old) => {
      const style = styles.byId.get(attribute(old, 'w:styleId') ?? '');
      return (style && styles.byName.get(style.name) === style && merge.merged.xml(style.name)) || old;
    });
    const defaults = merge.merged.xml(DEFAULTS) as string;
    return defaults === defaultsAsStyle(part) ? xml : withDefaults(xml, defaults);
  });
}
