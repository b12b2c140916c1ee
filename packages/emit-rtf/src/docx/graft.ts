// Puts a template's own styles, lists, theme, page set-up, headers and footers into the package.
import { posix } from 'node:path';
import { styleKey } from '../template/formats.ts';
import {
  child,
  descendants,
  type Element,
  parse,
  relationshipsPath,
  serialise,
  settingOf,
} from '../template/package.ts';
import type { Margin, Template } from '../template/template.ts';
import type { Stretch } from '../word/model.ts';
import type { Relationships } from './relationships.ts';
import { CONTENT_TYPES, NUMBERING, type Skeleton, STYLES } from './skeleton.ts';
import { DECLARATION, element } from './xml.ts';

/** Above the ids of our own lists, and within Word's 16 bits. */
const FIRST_LIST_ID = 40_000;
const STYLE_REFERENCES = [
  'w:pStyle',
  'w:rStyle',
  'w:tblStyle',
  'w:basedOn',
  'w:next',
  'w:link',
  'w:styleLink',
  'w:numStyleLink',
];
/** What the schema puts before each property that the manual cannot do without. */
const PRECEDING = {
  'w:numPr': /^w:(?:pStyle|keep|pageBreakBefore|framePr|widowControl)/,
  'w:tabs': /^w:(?:pStyle|keep|pageBreakBefore|framePr|widowControl|numPr|suppressLineNumbers|pBdr|shd)/,
};

function insertAfter(parent: Element, preceding: RegExp, node: Element): void {
  parent.children.splice(parent.children.findLastIndex(({ name }) => preceding.test(name)) + 1, 0, node);
}

function remove(parent: Element, name: string): void {
  parent.children = parent.children.filter((node) => node.name !== name);
}

function listId(id: string | undefined): string {
  return String(FIRST_LIST_ID + Number(id));
}

export class Graft {
  /** The template's parts, by their paths in the manual. */
  readonly copied = new Map<string, string | Uint8Array>();
  private readonly template: Template;
  private readonly skeleton: Skeleton;
  private readonly relationships: Relationships;
  /** What each of the template's style ids becomes. */
  private readonly ids = new Map<string | undefined, string>();
  /** Our ids of the styles whose list is the template's. */
  private readonly listed = new Set<string | undefined>();

  constructor(template: Template, skeleton: Skeleton, relationships: Relationships) {
    this.template = template;
    this.skeleton = skeleton;
    this.relationships = relationships;
  }

  apply(stretches: Stretch[]): void {
    const { template, skeleton } = this;
    this.change(STYLES, (ours) => this.styles(ours));
    this.change(NUMBERING, (ours) => this.numbering(ours));
    const theme = template.part('theme');
    if (theme) this.relationships.part('theme', this.copy(theme));
    skeleton.pageSetUps = stretches.map((stretch, index) => {
      const setUp = parse(skeleton.pageSetUps[index] as string);
      this.setUpPage(setUp);
      setUp.children.unshift(...this.references(stretch, index === 0));
      return serialise(setUp);
    });
  }

  private change(part: string, edit: (tree: Element) => Element): void {
    const { parts } = this.skeleton;
    parts.set(part, DECLARATION + serialise(edit(parse(parts.get(part) as string))));
  }

  private translated(tree: Element): Element {
    for (const { attributes } of descendants(tree, ...STYLE_REFERENCES))
      attributes['w:val'] = this.ids.get(attributes['w:val']) ?? attributes['w:val'] ?? '';
    for (const { attributes } of descendants(tree, 'w:numId'))
      if (attributes['w:val'] !== '0') attributes['w:val'] = listId(attributes['w:val']);
    return tree;
  }

  /** A style of the template takes the id of ours that has its name, so that the body need not change. */
  private styles(ours: Element): Element {
    const theirs = this.template.tree('styles');
    if (!theirs) return ours;
    const keyOf = (style: Element): string => styleKey(settingOf(style, 'w:name') ?? '');
    const idOf = (style: Element | undefined): string => style?.attributes['w:styleId'] ?? '';
    const gaps = new Map(descendants(ours, 'w:style').map((style) => [keyOf(style), style]));
    const taken = new Set([...gaps.values()].map(idOf));
    const pairs = descendants(theirs, 'w:style').map((style): [Element, Element | undefined] => {
      const isChosen = idOf(this.template.formats.styles.get(keyOf(style))) === idOf(style);
      const own = isChosen ? gaps.get(keyOf(style)) : undefined;
      const twin = own?.attributes['w:type'] === style.attributes['w:type'] ? own : undefined;
      const name = child(style, 'w:name');
      if (own && name) name.attributes['w:val'] = `${settingOf(own, 'w:name')}${twin ? '' : ' (template)'}`;
      if (twin) gaps.delete(keyOf(twin));
      this.ids.set(idOf(style), twin ? idOf(twin) : idOf(style) + (taken.has(idOf(style)) ? 'Template' : ''));
      style.attributes['w:styleId'] = this.ids.get(idOf(style)) as string;
      return [style, twin];
    });
    this.translated(theirs);
    for (const [style, twin] of pairs) if (twin) this.complete(style, twin);
    const defaults = new Set(
      pairs.map(([{ attributes }]) => attributes['w:default'] && attributes['w:type']),
    );
    for (const { attributes } of gaps.values())
      if (defaults.has(attributes['w:type'])) delete attributes['w:default'];
    theirs.children.push(...gaps.values());
    return theirs;
  }

  /** A list needs its bullets and a line of the contents its tab, whether or not the template's style has them. */
  private complete(style: Element, ours: Element): void {
    if (this.template.formats.isNumbered(settingOf(style, 'w:name') ?? ''))
      this.listed.add(style.attributes['w:styleId']);
    for (const [name, preceding] of Object.entries(PRECEDING)) {
      const needed = child(ours, 'w:pPr', name);
      if (!needed || child(style, 'w:pPr', name)) continue;
      if (!child(style, 'w:pPr')) insertAfter(style, /^(?!w:rPr|$)/, parse('<w:pPr/>'));
      insertAfter(child(style, 'w:pPr') as Element, preceding, needed);
    }
  }

  private numbering(ours: Element): Element {
    const theirs = this.template.tree('numbering');
    if (!theirs) return ours;
    for (const level of descendants(ours, 'w:lvl'))
      if (this.listed.has(settingOf(level, 'w:pStyle'))) remove(level, 'w:pStyle');
    for (const level of descendants(this.translated(theirs), 'w:lvl')) remove(level, 'w:lvlPicBulletId');
    const renumber = (name: string, attribute: string): Element[] =>
      descendants(theirs, name).map((node) => {
        node.attributes[attribute] = listId(node.attributes[attribute]);
        return node;
      });
    renumber('w:abstractNumId', 'w:val');
    const definitions = [
      ...descendants(ours, 'w:abstractNum'),
      ...renumber('w:abstractNum', 'w:abstractNumId'),
    ];
    return {
      ...theirs,
      children: [...definitions, ...descendants(ours, 'w:num'), ...renumber('w:num', 'w:numId')],
    };
  }

  private setUpPage(setUp: Element): void {
    const theirs = (name: string): Element | undefined => child(this.template.pageSetUp, name);
    setUp.children = setUp.children.map(
      (node) => (/^w:pg(?:Sz|Mar)$/.test(node.name) && theirs(node.name)) || node,
    );
    const borders = theirs('w:pgBorders');
    if (borders) insertAfter(setUp, /^w:pgMar$/, borders);
  }

  /** The template's first page is our title page. */
  private references({ running }: Stretch, isFirst: boolean): Element[] {
    const reference = ({ role, part }: Margin, pages: string): Element => {
      const id = this.relationships.part(role, this.copy(part, true));
      return parse(element(`w:${role}Reference`, { 'w:type': pages, 'r:id': id }));
    };
    return this.template.margins.flatMap((margin) => {
      if (margin.pages === 'first') return isFirst && !running ? [reference(margin, 'default')] : [];
      return running ? [reference(margin, margin.pages)] : [];
    });
  }

  /** Copies a part and all that it leads to, and gives its path from the main part. */
  private copy(part: string, isStyled = false): string {
    const files = this.template.package;
    const name = `template-${part.replace(/^word\//, '').replace(/[^\w.-]/g, '-')}`;
    const path = posix.join('word', name);
    if (this.copied.has(path)) return name;
    const tree = isStyled && files.tree(part);
    this.copied.set(
      path,
      tree ? DECLARATION + serialise(this.translated(tree)) : (files.bytes(part) as Uint8Array),
    );
    this.change(CONTENT_TYPES, (types) => {
      types.children.push(
        parse(element('Override', { PartName: `/${path}`, ContentType: files.contentType(part) })),
      );
      return types;
    });
    const links = files.relationships(part).map((link) => {
      if (link.part) link.element.attributes.Target = this.copy(link.part);
      return serialise(link.element);
    });
    const xmlns = 'http://schemas.openxmlformats.org/package/2006/relationships';
    if (links.length > 0)
      this.copied.set(
        relationshipsPath(path),
        DECLARATION + element('Relationships', { xmlns }, links.join('')),
      );
    return name;
  }
}
