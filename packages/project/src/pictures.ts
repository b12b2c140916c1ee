// Loads the pictures that comments name.
import { readFileSync, statSync } from 'node:fs';
import type { Asset, Report } from '@george/model';
import { imageMeta } from 'image-meta';
import { causeOf, isSystemError } from './paths.ts';
import { type Project, projectFiles } from './project-files.ts';

const LARGEST_MEGABYTES = 50;
const MOST_MEGAPIXELS = 50;
const POINTS_PER_PIXEL = 72 / 96;
const REMOTE = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;
const NOT_A_PICTURE = 'it is not a PNG, JPEG, GIF or SVG file with a size';

const MEDIA_TYPES = new Map<string | undefined, Asset['mediaType']>([
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['svg', 'image/svg+xml'],
]);

const LINK_TARGET = String.raw`(?:https?:|mailto:|[\w./-]*["'#?])`;

/** What would make a browser or a word processor run code, or read another file, when it opens an SVG file. */
const ACTIVE_SVG = [
  /<(?:\w+:)?(?:script|iframe|embed|object|include)\b|<\?xml-stylesheet/i,
  /<[^<>]*\son[a-z]+\s*=|\battributeName\s*=\s*["'][^"']{0,20}(?:href|&)/i,
  /<!ENTITY\s+(?!\w+\s+(?:"[^"<&%]*"|'[^'<&%]*')\s*>)/,
  new RegExp(String.raw`<a\s[^<>]*\bhref\s*=\s*["'](?!${LINK_TARGET})`),
  /<(?!a\s)[^<>]*\b(?:href|src)\s*=\s*["'](?!#|data:image\/|["'])/,
  /(?:\burl\(|@import\s+(?=["']))\s*(?!\s|(?:["']|&quot;|&#39;)?(?:#|data:|https:))/i,
];

function spellings(url: string): string[] {
  try {
    return [url, decodeURIComponent(url)];
  } catch {
    return [url];
  }
}

function measure(bytes: Uint8Array): Asset | string {
  try {
    const { type, width, height } = imageMeta(bytes);
    const mediaType = MEDIA_TYPES.get(type);
    if (!mediaType || !(width > 0 && height > 0)) return NOT_A_PICTURE;
    if (type === 'svg') {
      const source = new TextDecoder().decode(bytes);
      if (ACTIVE_SVG.some((sign) => sign.test(source))) return 'it holds a script, or refers to another file';
    } else if (width * height > MOST_MEGAPIXELS * 1e6)
      return `it has more than ${MOST_MEGAPIXELS} megapixels`;
    return { mediaType, bytes, width: width * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };
  } catch {
    return NOT_A_PICTURE;
  }
}

/** The picture, or why there is none. */
export function readPicture(path: string): Asset | string {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return NOT_A_PICTURE;
    if (stats.size > LARGEST_MEGABYTES << 20) return `it is larger than ${LARGEST_MEGABYTES} MB`;
    return measure(readFileSync(path));
  } catch (error) {
    if (isSystemError(error)) return causeOf(error);
    throw error;
  }
}

/** Looks beside the file that names the picture, and then in the project's folders. */
export function pictureLoader(
  project: Project,
  report: Report,
): (url: string, fromFile: string, line?: number) => Asset | undefined {
  const find = projectFiles(project);
  const pictures = new Map<string, Asset | string>();

  const load = (url: string, fromFile: string): Asset | string => {
    if (REMOTE.test(url)) return 'george fetches nothing; copy it into the project';
    const found = find(spellings(url), fromFile);
    if ('fault' in found) return found.fault;
    const { path } = found;
    const picture = pictures.get(path) ?? readPicture(path);
    pictures.set(path, picture);
    return picture;
  };

  return (url, file, line) => {
    const picture = load(url, file);
    if (typeof picture !== 'string') return picture;
    const message = `the picture '${url}' is not included: ${picture}`;
    report({ file, line, level: 'warning', code: 'missing-picture', message });
    return undefined;
  };
}
