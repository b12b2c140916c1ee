// The plan of the site: which files there are, and where each anchor is.
import {
  type Asset,
  type Document,
  FileNames,
  inlineText,
  type Listing,
  type PlacedSection,
  type Section,
  sectionsOf,
  type Theme,
} from '@george/model';
import { escapeAttribute, type Html } from './escape.ts';

export const FRONT_PAGE = 'index.html';

export interface Chapter {
  section: Section;
  /** Like every path here, it is relative to the front page. */
  path: string;
  number: number;
  folders: Folder[];
}

export interface Folder {
  name: string;
  /** Its page of contents. */
  path: string;
  parents: Folder[];
  children: (Folder | Chapter)[];
}

export interface Picture extends Asset {
  path: string;
}

const EXTENSIONS: Record<Asset['mediaType'], string> = {
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/gif': 'gif',
  'image/svg+xml': 'svg',
};

export function isFolder(item: Folder | Chapter): item is Folder {
  return 'children' in item;
}

export function titleOf(section: Section): string {
  return inlineText(section.title).trim() || section.anchor;
}

/** A chapter's title, less the folders that it is shown in: `Net::Socket` in `Net` is `Socket`. */
export function shortTitle({ section, folders }: Chapter): string {
  const title = titleOf(section);
  const names = folders.map(({ name }) => name);
  if (title === names.join('::')) return 'Overview';
  const prefixes = ['::', '/'].map((joint) => names.join(joint) + joint);
  return title.slice(prefixes.find((prefix) => title.startsWith(prefix))?.length) || title;
}

function wayUp(from: string): string {
  return from.includes('/') ? '../'.repeat(from.split('/').length - 1) : '';
}

/** The address of `path`, as the page at `from` must write it. */
export function relativeUrl(from: string, path: string): string {
  return wayUp(from) + (/[^\w./-]/.test(path) ? encodeURI(path) : path);
}

export class Site {
  readonly sections: PlacedSection[];
  readonly chapters: Chapter[] = [];
  readonly root: Folder = { name: 'Contents', path: 'contents.html', parents: [], children: [] };
  /** By their names from the root down, as JSON. */
  readonly folders = new Map<string, Folder>();
  readonly pictures = new Map<string, Picture>();
  readonly listings = new Map<string, { listing: Listing; path: string }>();
  /** By anchor. `href` leads there from another page beside the front page. */
  private readonly targets = new Map<string, { chapter: Chapter; fragment: Html; href: Html }>();
  private readonly names = new FileNames(['index', 'contents']);

  constructor(
    readonly document: Document,
    readonly theme: Theme,
    /** The whole document lies on the front page, pictures included. */
    readonly isOnePage = false,
  ) {
    this.sections = sectionsOf(document);
    let page = '';
    for (const { section, level } of this.sections) {
      if (level === 1) page = relativeUrl(FRONT_PAGE, this.addChapter(section).path);
      const chapter = this.chapters.at(-1) as Chapter;
      const fragment = `#${escapeAttribute(section.anchor)}`;
      this.targets.set(section.anchor, { chapter, fragment, href: level === 1 ? page : page + fragment });
    }
    const pictureNames = new FileNames();
    for (const [url, asset] of Object.entries(document.assets ?? {})) {
      const extension = `.${EXTENSIONS[asset.mediaType]}`;
      const stem = pictureNames.stemFor(url);
      this.pictures.set(url, {
        ...asset,
        path: `images/${stem}${stem.endsWith(extension) ? '' : extension}`,
      });
    }
    const listingNames = new FileNames();
    for (const listing of isOnePage ? [] : (document.listings ?? [])) {
      this.listings.set(listing.file, {
        listing,
        path: `source/${listingNames.stemFor(listing.name ?? listing.file)}.html`,
      });
    }
  }

  /** A path beside the front page that no other name has. */
  pathFor(name: string): string {
    return `${this.names.stemFor(name)}.html`;
  }

  /** Where the page at `from` finds a section, if there is such a section. */
  hrefOf(anchor: string | undefined, from: string): Html | undefined {
    const target = anchor === undefined ? undefined : this.targets.get(anchor);
    if (!target) return undefined;
    return this.isOnePage || target.chapter.path === from ? target.fragment : wayUp(from) + target.href;
  }

  /** The number of a chapter, if the theme shows it. */
  numberOf({ anchor }: Section): number | undefined {
    return this.theme.numberedHeadings ? this.targets.get(anchor)?.chapter.number : undefined;
  }

  pictureUrl({ path, mediaType, bytes }: Picture, from: string): string {
    if (!this.isOnePage) return relativeUrl(from, path);
    return `data:${mediaType};base64,${Buffer.from(bytes).toString('base64')}`;
  }

  private addChapter(section: Section): Chapter {
    const names = section.folder ?? [];
    const folders: Folder[] = [];
    for (const [depth, name] of names.entries()) {
      const key = JSON.stringify(names.slice(0, depth + 1));
      let folder = this.folders.get(key);
      if (!folder) {
        const path = this.pathFor(['contents', ...names.slice(0, depth + 1)].join('/'));
        folder = { name, path, parents: [...folders], children: [] };
        this.folders.set(key, folder);
        (folders.at(-1) ?? this.root).children.push(folder);
      }
      folders.push(folder);
    }
    const path = this.pathFor(section.anchor === 'index' ? 'general-index' : section.anchor);
    const chapter = { section, path, number: this.chapters.length + 1, folders };
    this.chapters.push(chapter);
    (folders.at(-1) ?? this.root).children.push(chapter);
    return chapter;
  }
}
