// Turns the names in prose and code into links to their entries.
import {
  type Asset,
  type Block,
  type Image,
  type Inline,
  type InlineCode,
  type InlineLike,
  inlineCode,
  inlines,
  inlineText,
  type Link,
  type Location,
  type Reference,
  reference,
  type Text,
} from '@george/model';
import { type Item, isType, originOf } from '../catalogue/item.ts';
import type { Names } from '../catalogue/names.ts';
import type { AssetLoader } from '../options.ts';
import type { Targets } from '../outline/targets.ts';
import { highlight, looksLikeC } from './highlight.ts';
import { SharedNodes } from './shared-nodes.ts';

/** Where some text stands. */
export interface Setting {
  origin: Location;
  /** The section that it is in, to which no link is needed. */
  anchor?: string;
  item?: Item;
}

const WORD =
  /(?<![\w./:#@$%\\-])(?:[\w-]+\/)*[A-Za-z_]\w*(?:\.h(?:pp|h|xx)?\b|(?:::~?\w+)*(?:\(\))?)(?![\w/]|-\w)/g;
/** Words such as `open` and `Window` are English until something marks them as code. */
const LOOKS_LIKE_CODE = /[_(.]|::|[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}/;
const SIGN_OF_CODE = /_|\(\)|\.h|::|[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}/g;

/** The words of a sentence that may be names. Only the stretches around a sign of code are searched. */
function codeWords(prose: string): { word: string; index: number }[] {
  const found: { word: string; index: number }[] = [];
  SIGN_OF_CODE.lastIndex = 0;
  for (let sign = SIGN_OF_CODE.exec(prose); sign; sign = SIGN_OF_CODE.exec(prose)) {
    const start = prose.lastIndexOf(' ', sign.index) + 1;
    const space = prose.indexOf(' ', sign.index);
    const stretch = prose.slice(start, space < 0 ? undefined : space);
    for (let match = WORD.exec(stretch); match; match = WORD.exec(stretch)) {
      if (LOOKS_LIKE_CODE.test(match[0])) found.push({ word: match[0], index: start + match.index });
    }
    SIGN_OF_CODE.lastIndex = start + stretch.length;
  }
  return found;
}

function isTypeOrConstant(item: Item): boolean {
  return isType(item) || item.symbol.kind === 'macro' || item.symbol.kind === 'enumerator';
}

export class Linker {
  readonly assets: Record<string, Asset> = {};
  readonly shared = new SharedNodes();
  private readonly briefs = new Map<Item, Block[]>();

  constructor(
    private readonly names: Names,
    private readonly targets: Targets,
    private readonly loadAsset: AssetLoader | undefined,
    private readonly pictureOrigins: ReadonlyMap<Image, Location>,
  ) {}

  blocks(blocks: readonly Block[], setting: Setting): Block[] {
    return blocks.map((block) => this.block(block, setting));
  }

  inlines(nodes: readonly Inline[], setting: Setting): Inline[] {
    const pieces: InlineLike[] = [];
    for (const node of nodes) {
      if (node.type === 'text') this.addProse(pieces, node, setting);
      else pieces.push(this.inline(node, setting));
    }
    return inlines(pieces);
  }

  brief(words: readonly Inline[], setting: Setting): Block[] {
    return words.length > 0 ? [{ type: 'paragraph', children: this.inlines(words, setting) }] : [];
  }

  /** An entry and the summary that lists it show the same. */
  briefOf(item: Item): Block[] {
    let blocks = this.briefs.get(item);
    if (!blocks) {
      const { brief } = item.documentation;
      if (brief.length === 0) return [];
      const setting = { item, anchor: this.targets.anchorOf(item) ?? '', origin: originOf(item) };
      blocks = this.brief(brief, setting);
      this.briefs.set(item, blocks);
    }
    return blocks;
  }

  /** An item under See also is a name even when it is a plain word. */
  seeAlso(nodes: readonly Inline[], setting: Setting): Inline[] {
    const [only] = nodes;
    const anchor =
      nodes.length === 1 && only?.type === 'text' && this.anchorOfName(only.value.trim(), setting);
    return anchor
      ? [this.linked(anchor, inlineCode(inlineText(nodes).trim()), setting)]
      : this.inlines(nodes, setting);
  }

  /** A word in a declaration: a link if it names a type or a constant. */
  declared(word: string, setting: Setting): InlineLike {
    const { item } = setting;
    if (item?.symbol.templateParameters?.some(({ name }) => name === word)) return word;
    const found = this.names.lookUp(word, item, isTypeOrConstant)[0];
    return found ? this.linked(this.targets.anchorOf(found), this.shared.text(word), setting) : word;
  }

  private block(block: Block, setting: Setting): Block {
    const within = <Parent extends { children: Block[] }>(parent: Parent): Parent => ({
      ...parent,
      children: this.blocks(parent.children, setting),
    });
    switch (block.type) {
      case 'paragraph':
        return { ...block, children: this.inlines(block.children, setting) };
      case 'code':
        if (!looksLikeC(block.value, block.lang)) return block;
        return { ...block, highlighted: highlight(block.value, (word) => this.inExample(word, setting)) };
      case 'list':
        return { ...block, children: block.children.map(within) };
      case 'definitionList':
        return {
          ...block,
          children: block.children.map((item) => ({
            ...within(item),
            term: this.inlines(item.term, setting),
          })),
        };
      case 'table':
        return {
          ...block,
          children: block.children.map((row) => ({ ...row, children: row.children.map(within) })),
        };
      case 'admonition':
      case 'blockquote':
      case 'part':
      case 'section':
        return within(block);
      default:
        return block;
    }
  }

  private inline(node: Inline, setting: Setting): Inline {
    switch (node.type) {
      case 'inlineCode':
        return this.linked(this.anchorOfName(node.value.replace(/ ?[*&]{1,3}$/, ''), setting), node, setting);
      case 'reference':
        return this.mention(node, setting);
      case 'image':
        return this.image(node, setting);
      case 'link':
        return this.link(node, setting);
      default:
        return 'children' in node ? { ...node, children: this.inlines(node.children, setting) } : node;
    }
  }

  private addProse(pieces: InlineLike[], node: Text, setting: Setting): void {
    const { value } = node;
    let end = 0;
    for (const { word, index } of codeWords(value)) {
      const anchor = this.anchorOfName(word, setting);
      if (!anchor) continue;
      pieces.push(value.slice(end, index), this.linked(anchor, this.shared.code(word), setting));
      end = index + word.length;
    }
    pieces.push(end === 0 ? node : value.slice(end));
  }

  /** A link from one Markdown file to another, or to a header, becomes a link within the manual. */
  private link(node: Link, setting: Setting): Inline {
    const children = node.children.map((child) =>
      child.type === 'image' ? this.image(child, setting) : child,
    );
    const anchor = /^[a-z][a-z\d+.-]*:/i.test(node.url)
      ? undefined
      : this.targets.place(node.url, setting.origin.file);
    return anchor === undefined ? { ...node, children } : reference(anchor, ...children);
  }

  private mention(node: Reference, setting: Setting): Inline {
    const { target } = node;
    if (target === undefined || node.anchor !== undefined) return node;
    const shown = inlineText(node.children).replace(/^#/, '');
    const bare = shown.replace(/^::|\(\)$/g, '') === target;
    const label = this.targets.label(target, setting.origin.file);
    if (label) return reference(label.anchor, ...(bare ? [label.title] : node.children));
    const anchor = this.anchorOfName(target, setting);
    if (anchor === undefined) return node;
    if (bare) return this.linked(anchor, inlineCode(shown), setting);
    return reference(anchor, ...node.children);
  }

  /** Two folders may each have a `figure.png`; the second then gets a number. */
  private image(node: Image, setting: Setting): Image {
    const origin = this.pictureOrigins.get(node) ?? setting.origin;
    const asset = this.loadAsset?.(node.url, origin.file, origin.line);
    if (!asset) return node;
    const same = (known: Asset): boolean => Buffer.compare(known.bytes, asset.bytes) === 0;
    const name = node.url.slice(node.url.lastIndexOf('/') + 1).replace(/^_+/, '');
    let url = name;
    for (let count = 2; Object.hasOwn(this.assets, url) && !same(this.assets[url] as Asset); count++)
      url = `${count}-${name}`;
    this.assets[url] = asset;
    return { ...node, url };
  }

  /** A word in an example or a listing. */
  inExample(word: string, setting: Setting): InlineLike {
    if (!LOOKS_LIKE_CODE.test(word)) return word;
    return this.linked(this.anchorOfName(word, setting), this.shared.text(word), setting);
  }

  private anchorOfName(name: string, { item }: Setting): string | undefined {
    if (item?.symbol.parameters.some((parameter) => parameter.name === name)) return undefined;
    const file = this.targets.file(name);
    if (file) return file;
    const found = this.names.find(name, item);
    return found && this.targets.anchorOf(found);
  }

  private linked(anchor: string | undefined, shown: Text | InlineCode, setting: Setting): Inline {
    return anchor === undefined || anchor === setting.anchor ? shown : this.shared.link(anchor, shown);
  }
}
