// Merges the look of lists and of numbered headings. A save renumbers lists, so they are known by their styles.
import { replaceElements } from '@george/syntax';
import { groupBy } from '../../core/sequences.ts';
import type { Docx } from '../document.ts';
import { Numbering } from '../numbering.ts';
import { partOf } from '../parts.ts';
import { type Style, Styles, titleOf } from '../styles.ts';
import { attribute, element, elements, setting, without } from '../xml.ts';
import { about, isChanged, type Job } from './job.ts';
import { changeAt, differ, mergeProperties, propertiesOf, withProperty } from './properties.ts';
import { describe } from './wording.ts';

const LOOK = ['numFmt', 'lvlText', 'pPr/ind@left', 'pPr/ind@hanging'];

/** Where a style stands in a list. */
interface Place {
  style: Style;
  instance: string;
  definition: string;
  level: string;
}

class Lists extends Numbering {
  readonly places = new Map<string, Place>();

  constructor(part: string, styles: Styles) {
    super(part);
    for (const style of styles.byName.values()) {
      const instance = setting(style.xml, 'w:numId') ?? '';
      const definition = this.definitionOf(instance);
      const level = setting(style.xml, 'w:ilvl') ?? '0';
      if (definition !== undefined) this.places.set(style.name, { style, instance, definition, level });
    }
  }

  level(definition: string, level: string | undefined): string {
    const levels = elements(this.definitions.get(definition) ?? '', 'w:lvl');
    return levels.find((xml) => attribute(xml, 'w:ilvl') === level) ?? '';
  }

  look({ definition, level }: Pick<Place, 'definition' | 'level'>): string {
    const properties = propertiesOf(this.level(definition, level));
    return LOOK.map((key) => describe(key, properties.get(key) ?? '')).join(', ');
  }
}

function listsOf(file: Docx): Lists {
  return new Lists(file.related('numbering'), file.styles);
}

export class ListMerge {
  private readonly job: Job;
  private readonly base: Lists;
  private readonly edited: Lists;
  private readonly fresh: Lists;
  /** What the base's definitions have become, where they serve the same styles at the same levels. */
  private readonly successors = new Map<string, string>();
  /** The base's definition for each of the edited file. */
  private readonly origins = new Map<string, string>();

  /** Tells the importer which lists are the same, so it must come before any fresh markup is adopted. */
  static of(job: Job): ListMerge | undefined {
    return isChanged(job, 'numbering') || isChanged(job, 'styles') ? new ListMerge(job) : undefined;
  }

  private constructor(job: Job) {
    this.job = job;
    [this.base, this.edited, this.fresh] = [listsOf(job.base), listsOf(job.edited), listsOf(job.fresh)];
    const { base, edited, fresh, successors, origins } = this;
    for (const [definition, places] of groupBy(base.places.values(), (place) => place.definition)) {
      const next = places.flatMap(({ style }) => fresh.places.get(style.name) ?? []);
      const first = next[0]?.definition;
      const isSteady = (place: Place): boolean =>
        place.definition === first && place.level === base.places.get(place.style.name)?.level;
      if (first !== undefined && next.every(isSteady) && ![...successors.values()].includes(first))
        successors.set(definition, first);
    }
    for (const [name, { definition }] of base.places) {
      const [mine, theirs] = [edited.places.get(name), fresh.places.get(name)];
      if (!mine) continue;
      origins.set(mine.definition, definition);
      if (!theirs || successors.get(definition) !== theirs.definition) continue;
      job.importer.shareDefinition(theirs.definition, mine.definition);
      job.importer.continueList(theirs.instance, mine.instance, job.fresh);
    }
    // LibreOffice gives a list that starts again a copy of its definition.
    for (const definition of edited.definitions.keys()) {
      const looks = (lists: Lists, id: string): string =>
        ['0', '1', '2'].map((level) => lists.look({ definition: id, level })).join();
      const twin = [...successors.keys()].find((id) => looks(base, id) === looks(edited, definition));
      if (twin !== undefined && !origins.has(definition)) origins.set(definition, twin);
    }
  }

  /** Comes after the styles are merged. */
  merge(): void {
    if (this.origins.size > 0)
      this.job.importer.change('numbering', (part) =>
        replaceElements(part, 'w:abstractNum', (xml) => this.levels(xml)),
      );
    this.job.importer.change('styles', (part) =>
      replaceElements(part, 'w:style', (xml) => this.relisted(xml)),
    );
  }

  /** Comes after the importer has added its lists. Gives the body, whose paragraphs follow their styles. */
  finish(body: string): string {
    const { archive, edited } = this.job;
    const text = (kind: string): string => archive.text(partOf(archive, edited.main, kind) ?? '') ?? '';
    const styles = new Styles(text('styles'));
    const merged = new Lists(text('numbering'), styles);
    const moved = [...styles.byName.values()].filter(
      ({ name }) => merged.places.get(name)?.instance !== this.edited.places.get(name)?.instance,
    );
    if (moved.length === 0) return body;
    this.tie(moved, merged);
    // A save repeats a style's list in each of its paragraphs.
    const former = new Map(moved.map(({ id, name }) => [id, this.edited.places.get(name)]));
    return replaceElements(body, 'w:pPr', (xml) => {
      const place = xml.includes('w:numId') && former.get(setting(xml, 'w:pStyle') ?? '');
      return place && setting(xml, 'w:numId') === place.instance ? without(xml, 'w:numPr') : xml;
    });
  }

  /** Word finds a style's level by the style that the level names. */
  private tie(moved: Style[], merged: Lists): void {
    const ids = new Set(moved.map(({ id }) => id));
    const places = moved.flatMap(({ name }) => merged.places.get(name) ?? []);
    const tied = (definition: string | undefined, xml: string): string => {
      const place = places.find(
        (one) => one.definition === definition && one.level === attribute(xml, 'w:ilvl'),
      );
      const kept = ids.has(setting(xml, 'w:pStyle') ?? '') ? without(xml, 'w:pStyle') : xml;
      return place
        ? changeAt(kept, ['pStyle'], (old) => old || `<w:pStyle w:val="${place.style.id}"/>`)
        : kept;
    };
    this.job.importer.change('numbering', (part) =>
      replaceElements(part, 'w:abstractNum', (xml) =>
        replaceElements(xml, 'w:lvl', (level) => tied(attribute(xml, 'w:abstractNumId'), level)),
      ),
    );
  }

  private levels(xml: string): string {
    const id = attribute(xml, 'w:abstractNumId') ?? '';
    const old = this.origins.get(id);
    const next = old === undefined ? undefined : this.successors.get(old);
    if (old === undefined || next === undefined) return xml;
    return replaceElements(xml, 'w:lvl', (edited) => {
      const level = attribute(edited, 'w:ilvl');
      const [base, fresh] = [this.base.level(old, level), this.fresh.level(next, level)];
      if (!base || !fresh) return edited;
      const place = [...this.edited.places.values()].find(
        (one) => one.definition === id && one.level === level,
      );
      const overrule = place ? about(`style ${titleOf(place.style)}`, this.job.overrule) : () => {};
      const isBulletFont = (key: string): boolean => key === 'rPr/rFonts';
      const merged = mergeProperties({ base, edited, fresh }, overrule, isBulletFont);
      const label = (version: string): string => element(version, 'w:lvlText');
      const font = element(label(merged) === label(edited) ? edited : fresh, 'w:rFonts');
      // A bullet is a letter of its own font.
      return differ('lvlText', label(base), label(fresh)) ? withProperty(merged, 'rPr/rFonts', font) : merged;
    });
  }

  /** A style that the source moved to another list. */
  private relisted(xml: string): string {
    const { job, base, edited, fresh } = this;
    const name = job.edited.styles.byId.get(attribute(xml, 'w:styleId') ?? '')?.name ?? '';
    const [old, mine, theirs] = [base.places.get(name), edited.places.get(name), fresh.places.get(name)];
    if (!old || !mine || !theirs || this.successors.get(old.definition) === theirs.definition) return xml;
    if (edited.look(mine) === base.look(old))
      return withProperty(xml, 'pPr/numPr', job.importer.translate(element(theirs.style.xml, 'w:numPr')));
    if (fresh.look(theirs) !== base.look(old) && fresh.look(theirs) !== edited.look(mine))
      about(`style ${titleOf(mine.style)}`, job.overrule)(edited.look(mine), fresh.look(theirs));
    return xml;
  }
}
