// Sowing's structured comments to a page each, in any format.

import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Document, type Report, type Section, UserError } from '@george/model';
import {
  checkFormat,
  guessDate,
  type Rendered,
  refuseOverwriting,
  render,
  writeRendered,
  writeWhole,
} from '@george/project/files';
import { type FilePage, readDoctextFile } from '@george/read/doctext';
import { readInputs, STANDARD_INPUT } from '../txt2man/inputs.ts';
import { pageNamer } from '../txt2man/page-names.ts';
import { readRecords, recordOf, withLinks } from './links.ts';
import { anchorOf, indexedNames, sectionOf } from './page.ts';

export interface DoctextRequest {
  paths: string[];
  format: string;
  folder?: string;
  /** For man pages it is the section too. */
  extension?: string;
  /** Gets all the pages. */
  outputFile?: string;
  heading?: string;
  date?: string;
  /** Leaves out the section that names the source. */
  omitLocation?: boolean;
  /** Stands for the source's folder in that section. */
  locationFolder?: string;
  /** Comes off the start of the source's path there. */
  baseFolder?: string;
  /** Its text opens each automatic synopsis. */
  preambleFile?: string;
  ignored: string[];
  quoteFormat?: boolean;
  skipPrefix?: string;
  /** Gets a record for each page, whose address starts with `indexBase`. */
  indexFile?: string;
  indexBase?: string;
  /** Files of such records. */
  mapFiles: string[];
  report: Report;
}

interface Page {
  source: FilePage;
  section: Section;
  fileName: string;
}

function extensionOf({ format, extension = format === 'man' ? '3' : format }: DoctextRequest): string {
  const bare = extension.replace(/^\./, '');
  if (/^\w[\w.]{0,30}$/.test(bare)) return bare;
  throw new UserError('bad-option', `-ext takes letters and digits, such as 3 or html, not '${extension}'`);
}

function locationOf(
  file: string,
  { omitLocation, locationFolder, baseFolder }: DoctextRequest,
): string | undefined {
  if (omitLocation || file === STANDARD_INPUT) return undefined;
  if (locationFolder) return `${locationFolder.replace(/\/$/, '')}/${basename(file)}`;
  const base = baseFolder?.replace(/\/?$/, '/');
  return base && file.startsWith(base) ? file.slice(base.length) : file;
}

async function readPages(request: DoctextRequest): Promise<Page[]> {
  const { format, preambleFile, mapFiles, report } = request;
  const extension = extensionOf(request);
  const isMan = format === 'man';
  const [preamble] = preambleFile ? await readInputs([preambleFile], report) : [];
  const addresses = readRecords(mapFiles.length > 0 ? await readInputs(mapFiles, report) : [], report);
  const options = { ...request, namedBlocks: new Map<string, string>() };
  const fileNameOf = pageNamer(request.outputFile ? () => {} : report);
  return (await readInputs(request.paths, report)).flatMap(({ file, text }) => {
    const layout = {
      isMan,
      manSection: isMan ? extension : '3',
      preamble: preamble?.text,
      location: locationOf(file, request),
    };
    return readDoctextFile(text, file, options).map((source) => {
      const section = sectionOf(source, layout);
      const linked = isMan || addresses.size === 0 ? section : withLinks(section, addresses);
      return { source, section: linked, fileName: fileNameOf(source.name, extension, source.origin) };
    });
  });
}

/** Comments with one name share a file, where the original lets the last overwrite the others. */
function byFile(
  pages: readonly Page[],
  { outputFile, folder = '.', report }: DoctextRequest,
): Map<string, Page[]> {
  const files = new Map<string, Page[]>();
  for (const page of pages) {
    const path = outputFile ?? join(folder, page.fileName);
    const earlier = files.get(path);
    if (!earlier) files.set(path, [page]);
    else earlier.push(page);
    const first = earlier?.[0]?.source.origin;
    if (!first || outputFile) continue;
    const message = `${page.source.name} is described at ${first.file}:${first.line} too; ${page.fileName} has both texts`;
    report({ ...page.source.origin, level: 'warning', code: 'page-shared', message });
  }
  return files;
}

function documentOf(pages: readonly Page[], { format, heading, date }: DoctextRequest): Document {
  const files = [...new Set(pages.map(({ source }) => source.origin.file))].filter(
    (file) => file !== STANDARD_INPUT,
  );
  const uses = new Map<string, number>();
  const children = pages.map(({ section }) => {
    const use = (uses.get(section.anchor) ?? 0) + 1;
    uses.set(section.anchor, use);
    return use === 1 ? section : { ...section, anchor: `${section.anchor}-${use}` };
  });
  const isOneName = uses.size === 1;
  const title = format === 'man' ? '' : isOneName ? (pages[0]?.source.name ?? '') : heading || 'Manual pages';
  const now = files.length === 0 ? String(Math.floor(Date.now() / 1000)) : undefined;
  const metadata = {
    title,
    volume: heading,
    date: date ?? guessDate(files, process.env.SOURCE_DATE_EPOCH || now),
  };
  return { type: 'root', metadata, children };
}

/** One man page that holds the sections of all, each from its own NAME on. */
function joined([first, ...rest]: readonly Page[]): Page[] {
  if (!first) return [];
  const children = [first, ...rest].flatMap(({ section }, index) =>
    section.children.map((block) =>
      index > 0 && block.type === 'part' && block.name === 'name'
        ? { ...block, title: 'ALSO UNDER THIS NAME' }
        : block,
    ),
  );
  return [{ ...first, section: { ...first.section, children } }];
}

async function renderFile(pages: readonly Page[], request: DoctextRequest): Promise<Rendered> {
  const { format, outputFile, report } = request;
  if (format !== 'man') return render(documentOf(pages, request), format, { report });
  let content = '';
  for (const page of outputFile ? pages : joined(pages)) {
    content += (await render(documentOf([page], request), format, { report })).content;
  }
  return { content, companions: [] };
}

async function indexText(
  pages: readonly Page[],
  file: string,
  { indexBase, outputFile, report }: DoctextRequest,
): Promise<string> {
  const [earlier] = existsSync(file) ? await readInputs([file], report) : [];
  const base = indexBase ? indexBase.replace(/\/?$/, '/') : '';
  const records = pages.flatMap(({ source, fileName }) => {
    const address = `${base}${outputFile ? basename(outputFile) : fileName}#${anchorOf(source.name)}`;
    return indexedNames(source).map((term) => recordOf(term, address));
  });
  return (earlier?.text.replace(/(?<=[^\n])$/, '\n') ?? '') + records.join('');
}

/** Writes the pages once all are made, and gives the paths of their files. */
export async function doctext(request: DoctextRequest): Promise<string[]> {
  const { indexFile } = request;
  checkFormat(request.format);
  const pages = await readPages(request);
  const rendered = new Map<string, Rendered>();
  for (const [path, own] of byFile(pages, request)) rendered.set(path, await renderFile(own, request));
  const outputs = [...rendered.keys(), ...(indexFile ? [indexFile] : [])];
  refuseOverwriting(outputs, [...request.paths, request.preambleFile]);
  const index = indexFile && (await indexText(pages, indexFile, request));
  for (const [path, result] of rendered) writeRendered(path, result);
  if (indexFile && index !== undefined) writeWhole(indexFile, index);
  return [...rendered.keys()];
}
