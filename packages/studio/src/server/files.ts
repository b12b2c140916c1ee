// What is served as it lies on disk: the studio's own pages, and the built manual.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join, sep } from 'node:path';
import { UserError } from '@george/project';
import { resultPath } from '@george/project/workbench';
import { POLICIES } from './guards.ts';

export interface Reply {
  body: string | Uint8Array;
  type: string;
  policy?: string;
  download?: string;
}

const HTML = 'text/html; charset=utf-8';
const PLAIN = 'text/plain; charset=utf-8';

const TYPES = new Map([
  ['.html', HTML],
  ['.css', 'text/css; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.ttf', 'font/ttf'],
  ['.pdf', 'application/pdf'],
  ['.docx', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
  ['.rtf', 'application/rtf'],
  ['.ps', 'application/postscript'],
]);

const FOR_OTHER_PROGRAMS = ['.docx', '.rtf', '.ps', '.mif', '.ildoc'];

/** The interface is set in fonts that the package holds for PDF. */
const FONTS = ['SourceSans3_400Regular.ttf', 'SourceSans3_600SemiBold.ttf', 'SourceCodePro_400Regular.ttf'];

export function notFound(): UserError {
  return new UserError('not-found', 'there is no such page or file');
}

export function typeOf(name: string): string {
  return TYPES.get(extname(name)) ?? PLAIN;
}

/** By their names under the token. They are read once, so no request ever becomes a path. */
export function loadAssets(dist: string): Map<string, Reply> {
  const folder = join(dist, 'studio');
  const own = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => extname(name) !== '')
    .map((name) => [name.replaceAll(sep, '/'), join(folder, name)] as const);
  const fonts = FONTS.map((name) => [`fonts/${name}`, join(dist, 'fonts', name)] as const);
  const policyOf = (name: string): string | undefined =>
    name === 'frame.html' ? POLICIES.preview : undefined;
  return new Map(
    [...own, ...fonts].map(([name, path]) => [
      name,
      { body: readFileSync(path), type: typeOf(name), policy: policyOf(name) },
    ]),
  );
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** For man pages, and for one file a chapter. */
function folderPage(path: string, name: string): string {
  const items = readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((file) => extname(file) !== '')
    .sort()
    .map((file) => {
      const address = [basename(name), ...file.split(sep)].map(encodeURIComponent).join('/');
      return `<li><a href="${escaped(address)}">${escaped(file)}</a></li>`;
    });
  const style = ':root { color-scheme: light dark } body { font: 1rem/1.7 system-ui; margin: 2rem 3rem }';
  return `<!DOCTYPE html><html lang="en"><title>${escaped(name)}</title><style>${style}</style><h1>${escaped(name)}</h1><ul>${items.join('')}</ul></html>`;
}

export async function resultFile(root: string, name: string, origin: string): Promise<Reply> {
  const path = await resultPath(root, name);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory())
    return { body: folderPage(path, name), type: HTML, policy: POLICIES.site(origin) };
  if (!stats?.isFile()) throw notFound();
  return {
    body: readFileSync(path),
    type: typeOf(name),
    // A browser's PDF viewer does not start in a sandbox.
    policy: extname(name) === '.pdf' ? "frame-ancestors 'none'" : POLICIES.site(origin),
    download: FOR_OTHER_PROGRAMS.includes(extname(name)) ? basename(name) : undefined,
  };
}
