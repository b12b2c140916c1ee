// Loads the pictures that comments name. A comment must not pull a stranger's file into the manual.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import type { Asset, Report } from '@george/model';
import { imageMeta } from 'image-meta';
import { causeOf, isInside, isSystemError } from './paths.ts';
import type { Settings } from './settings/settings.ts';

const LARGEST_MEGABYTES = 50;
const POINTS_PER_PIXEL = 72 / 96;
const REMOTE = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;
const NOT_A_PICTURE = 'it is not a PNG, JPEG, GIF or SVG file with a size';

const MEDIA_TYPES = new Map<string | undefined, Asset['mediaType']>([
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['svg', 'image/svg+xml'],
]);

type Project = Pick<Settings, 'cwd' | 'root' | 'sources'>;

/** The sources' folders, and the settings' folder or else a working folder that holds the sources. */
function projectFolders({ cwd, root, sources }: Project): string[] {
  const folders = sources.map((source) => (statSync(source).isDirectory() ? source : dirname(source)));
  if (root !== undefined) return [...folders, root];
  const isProject = !isInside(cwd, homedir()) && sources.every((source) => isInside(cwd, source));
  return isProject ? [...folders, cwd] : folders;
}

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
    return { mediaType, bytes, width: width * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };
  } catch {
    return NOT_A_PICTURE;
  }
}

/** The picture, or why there is none. */
function readPicture(path: string): Asset | string {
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
  const folders = projectFolders(project);
  const realFolders = folders.map((folder) => realpathSync(folder));
  const pictures = new Map<string, Asset | string>();

  const load = (url: string, fromFile: string): Asset | string => {
    if (REMOTE.test(url)) return 'george fetches nothing; copy it into the project';
    const found = [dirname(resolve(project.cwd, fromFile)), ...folders]
      .flatMap((folder) => spellings(url).map((name) => resolve(folder, name)))
      .filter((path) => existsSync(path))
      .map((path) => realpathSync(path));
    const path = found.find((real) => realFolders.some((folder) => isInside(folder, real)));
    if (path === undefined) return found.length > 0 ? 'it is outside the project' : 'there is no such file';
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
