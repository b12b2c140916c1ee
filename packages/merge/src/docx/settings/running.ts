// Merges headers and footers. They are paired by the pages that show them, since a save renames and repeats them.
import { replaceElements, rewriteAttributes } from '@george/syntax';
import { align } from '../../core/align.ts';
import { paragraphsOf } from '../../core/text.ts';
import { mergeWords } from '../../core/words.ts';
import { type Aside, type AsideVersions, OBJECT, type Paragraph } from '../../splitter.ts';
import { fromBytes, toBytes } from '../../text/bytes.ts';
import type { Docx } from '../document.ts';
import { inPart } from '../margins.ts';
import { digestOf, partOf, removeRelationship } from '../parts.ts';
import { attribute, elements, without } from '../xml.ts';
import { about, type Job } from './job.ts';
import { changeAt, propertiesOf } from './properties.ts';
import { counterpart, MARGIN_REFERENCES, type Section, sectionsOf, slotOf } from './sections.ts';
import { describe } from './wording.ts';

const SLOTS = ['header', 'footer'].flatMap((role) =>
  ['default', 'first', 'even'].map((pages) => `${role} ${pages}`),
);
const PAGES: Record<string, string> = { default: '', first: 'first page ', even: 'even page ' };
/** What a writer may set by hand, and a save does not add. */
const FORMATS = new Set(['jc', 'b', 'i', 'u', 'caps', 'color', 'sz', 'rFonts', 'highlight', 'shd']);
const EMU_IN_POINT = 12700;

/** A header or footer that shows something. */
interface Margin {
  aside: Aside;
  paragraphs: Paragraph[];
  /** Its words and objects. */
  content: string;
  /** What is set by hand in it, in words. */
  format: string;
}

interface Trio {
  base: Margin | undefined;
  edited: Margin | undefined;
  fresh: Margin | undefined;
}

/** The sections that a merged one stands for. */
export type SectionVersions = Record<keyof Trio, Section>;

function keyOf({ text, objects = [] }: Paragraph): string {
  return [text, ...objects].join('\0');
}

function formatOf(xml: string): string {
  const set = elements(xml, ['w:pPr', 'w:rPr']).flatMap((group) =>
    [...propertiesOf(`<w:p>${group}</w:p>`)].flatMap(([key, value]) => {
      const [, name = ''] = key.split('/');
      return FORMATS.has(name) && describe(key, value) !== describe(key, '') ? describe(key, value) : [];
    }),
  );
  const sizes = elements(xml, 'wp:extent').map(
    (extent) => `picture ${Math.round(Number(attribute(extent, 'cx')) / EMU_IN_POINT)} pt wide`,
  );
  return [...new Set([...set, ...sizes])].sort().join(', ');
}

function marginIn(file: Docx, section: Section, slot: string): Margin | undefined {
  const part = file.relationships.get(section.shown.get(slot) ?? '')?.target;
  const aside = file.asides.find(({ name }) => name === part);
  const paragraphs = paragraphsOf(aside?.blocks ?? []);
  const content = paragraphs.map(keyOf).filter(Boolean).join('\n');
  return aside && content
    ? { aside, paragraphs, content, format: formatOf(file.archive.text(aside.name) ?? '') }
    : undefined;
}

function looksSame(a: Margin | undefined, b: Margin | undefined): boolean {
  return a?.content === b?.content && a?.format === b?.format;
}

function wordsOf(margin: Margin | undefined): string {
  const texts = margin?.paragraphs.map(({ text }) => text.replaceAll(OBJECT, '[picture]'));
  return texts ? texts.join(' ').replace(/\s+/g, ' ').trim() || 'only fields' : 'none';
}

/** Whether the two sides changed different words. A mark has no place on every page. */
function canMerge(base: Margin, edited: Margin, fresh: Margin): boolean {
  const [user, source] = [
    align(base.paragraphs, edited.paragraphs, 'user'),
    align(base.paragraphs, fresh.paragraphs, 'source'),
  ];
  return base.paragraphs.every((old) => {
    const [mine, theirs] = [user, source].map(({ to }) => to.get(old) as Paragraph | undefined);
    if ([mine, theirs].some((one) => one && keyOf(one) === keyOf(old))) return true;
    return mine && theirs ? mergeWords([old], [mine], [theirs]) !== undefined : mine === theirs;
  });
}

/** A word processor names itself in what it saves, and george does not. */
function isSaved({ archive }: Docx): boolean {
  return (
    elements(archive.text(partOf(archive, '', 'extended-properties') ?? '') ?? '', 'Application').length > 0
  );
}

export class RunningText {
  private readonly job: Job;
  private readonly tracking: boolean;
  /** The parts whose words are merged one by one, by the edited file's name for them. */
  private readonly paired = new Map<string, Record<keyof Trio, Margin>>();
  /** The ids that sections of the result name. */
  private readonly named = new Set<string>();
  private shown = new Map<string, string>();

  constructor(job: Job, tracking: boolean) {
    this.job = job;
    this.tracking = tracking;
  }

  /** The headers and footers that can be merged as any other text is. */
  pairs(): AsideVersions[] {
    const sections = sectionsOf(this.job.edited);
    for (const section of sections) {
      const [old, next] = [this.job.base, this.job.fresh].map((file) => counterpart(section, sections, file));
      for (const slot of old && next ? section.own.keys() : []) {
        const { base, edited, fresh } = this.trio(
          { base: old, edited: section, fresh: next } as SectionVersions,
          slot,
        );
        if (base && edited && fresh && canMerge(base, edited, fresh))
          this.paired.set(edited.aside.name, { base, edited, fresh });
      }
    }
    return [...this.paired.values()].map(({ base, edited, fresh }) => ({
      base: base.aside,
      edited: edited.aside.blocks,
      fresh: fresh.aside,
    }));
  }

  /** A set-up that names the right headers and footers. It must be given each section in turn. */
  refer(setUp: string, sections: SectionVersions | undefined): string {
    let xml = setUp;
    for (const slot of SLOTS) {
      const own = elements(xml, MARGIN_REFERENCES).find((reference) => slotOf(reference) === slot);
      const old = attribute(own ?? '', 'r:id');
      const id = sections && (own || sections.fresh.own.has(slot)) ? this.idFor(sections, slot) : old;
      if (id) this.named.add(id);
      if (id !== old && (own || id !== this.shown.get(slot))) {
        const [role, pages] = slot.split(' ');
        const reference = id ? `<w:${role}Reference w:type="${pages}" r:id="${id}"/>` : '';
        const rest = replaceElements(xml, MARGIN_REFERENCES, (one) => (one === own ? '' : one));
        xml = changeAt(rest, [`${role}Reference`], (sibling) => sibling + reference);
      }
      if (id) this.shown.set(slot, id);
    }
    return xml;
  }

  /** A new picture in the place of an old one changes no markup, so the merge of the words does not see it. */
  withPictures(part: string, bytes: string): string {
    const { base, edited, fresh, importer } = this.job;
    const trio = this.paired.get(part);
    if (!trio) return bytes;
    const seen = inPart(fresh, trio.fresh.aside.name);
    const successors = new Map<number | undefined, string>();
    for (const { id, target, kind, external } of base.relationshipsIn(trio.base.aside.name).values()) {
      const next = seen.relationships.get(id);
      if (kind !== 'image' || external || next?.kind !== kind) continue;
      const old = base.archive.checksum(target);
      if (!trio.fresh.content.includes(`picture ${old}`)) successors.set(old, id);
    }
    const links = edited.relationshipsIn(part);
    const changed = rewriteAttributes(fromBytes(bytes), 'r:', (id) => {
      const target = links.get(id)?.target;
      const next = target && successors.get(edited.archive.checksum(target));
      return next ? importer.relationship(next, seen) : undefined;
    });
    return toBytes(changed);
  }

  /** Removes the generated headers and footers that no page shows any longer. */
  prune(): void {
    const { archive, edited, base } = this.job;
    const generated = sectionsOf(base).flatMap((section) =>
      SLOTS.map((slot) => marginIn(base, section, slot)?.content),
    );
    for (const section of sectionsOf(edited))
      for (const [slot, id] of section.own)
        if (!this.named.has(id) && generated.includes(marginIn(edited, section, slot)?.content))
          removeRelationship(archive, edited.main, id);
  }

  private trio(sections: SectionVersions, slot: string): Trio {
    const of = (version: keyof Trio): Margin | undefined =>
      marginIn(this.job[version], sections[version], slot);
    return { base: of('base'), edited: of('edited'), fresh: of('fresh') };
  }

  private isChanged({ base, fresh }: Trio): boolean {
    if (!base || !fresh || !looksSame(base, fresh)) return base !== fresh;
    const digests = [
      digestOf(this.job.base.archive, base.aside.name),
      digestOf(this.job.fresh.archive, fresh.aside.name),
    ];
    return digests[0] !== digests[1] && !isSaved(this.job.fresh);
  }

  /** As a new release number does it. The writer's part then stays, with whatever a comparison cannot see. */
  private isOnlyReworded(pair: Record<keyof Trio, Margin>): boolean {
    const [old, next] = (['base', 'fresh'] as const).map((version) => {
      const { aside, paragraphs } = pair[version];
      const markup = without(this.job[version].archive.text(aside.name) ?? '', 'w:t');
      return [markup, ...paragraphs.flatMap(({ objects = [] }) => objects)].join('\0');
    });
    return old === next;
  }

  private idFor(sections: SectionVersions, slot: string): string | undefined {
    const trio = this.trio(sections, slot);
    const { base, edited, fresh } = trio;
    const mine = sections.edited.shown.get(slot);
    if (!this.isChanged(trio)) return mine;
    const pair = this.paired.get(edited?.aside.name ?? '');
    const isMergedInPlace =
      pair !== undefined &&
      pair.fresh.aside === fresh?.aside &&
      base?.content !== fresh.content &&
      (this.tracking || this.isOnlyReworded(pair));
    if (looksSame(base, edited) && !isMergedInPlace) {
      const theirs = sections.fresh.shown.get(slot);
      return theirs && this.job.importer.relationship(theirs, this.job.fresh);
    }
    const [role, pages = ''] = slot.split(' ');
    const overrule = about(`${PAGES[pages]}${role}`, this.job.overrule);
    if (!pair && edited?.content !== fresh?.content && base?.content !== fresh?.content)
      overrule(wordsOf(edited), wordsOf(fresh));
    else if (
      base?.format !== fresh?.format &&
      edited?.format !== fresh?.format &&
      base?.format !== edited?.format
    )
      overrule(edited?.format || 'plain text', fresh?.format || 'plain text');
    return mine;
  }
}
