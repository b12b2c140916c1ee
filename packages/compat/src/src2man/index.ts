// Comments in C source to a page each, in any format.

import type { Location, Report } from '@george/model';
import { checkFormat, isFile, type Rendered, render, writeRendered } from '@george/project/files';
import { readSourcePages, type SourcePage, type Src2manOptions } from '@george/read/src2man';
import { pageDate, readInputs, STANDARD_INPUT, type TextInput } from '../txt2man/inputs.ts';
import { pageNamer } from '../txt2man/page-names.ts';

export interface Src2manRequest {
  /** With none, or with `-`, standard input is read. */
  paths: string[];
  format: string;
  date?: string;
  release?: string;
  volume?: string;
  dryRun?: boolean;
  report: Report;
}

async function headerOf(source: TextInput, report: Report): Promise<Src2manOptions['header']> {
  if (source.file === STANDARD_INPUT) return undefined;
  const path = source.file.replace(/\.[cS]$/, '.h');
  if (path === source.file) return { path, text: source.text };
  if (!isFile(path)) return undefined;
  const [header] = await readInputs([path], report);
  return header && { path, text: header.text };
}

/** Writes the pages into the working folder, once all are made, and gives their names. */
export async function src2man(request: Src2manRequest): Promise<string[]> {
  const { format, release = 'unknown', volume = '', report } = request;
  checkFormat(format);
  const shared = { date: pageDate(request.date), release, volume, asTyped: format === 'man', report };
  const pages = new Map<string, { page: SourcePage; origin: Location }>();
  const fileNameOf = pageNamer(report);
  for (const source of await readInputs(request.paths, report)) {
    const { file, text } = source;
    for (const page of readSourcePages(text, { ...shared, file, header: await headerOf(source, report) })) {
      const origin = { file, line: page.line };
      const ending = format === 'man' ? page.manSection : `${page.manSection}.${format}`;
      const name = fileNameOf(page.name, ending, origin);
      const earlier = pages.get(name)?.origin;
      if (earlier) {
        const message = `this comment replaces the one at ${earlier.file}:${earlier.line} as the text of ${name}`;
        report({ ...origin, level: 'warning', code: 'page-replaced', message });
      }
      pages.set(name, { page, origin });
    }
  }
  if (!request.dryRun) {
    const rendered = new Map<string, Rendered>();
    for (const [name, { page }] of pages) rendered.set(name, await render(page.document, format, { report }));
    for (const [name, result] of rendered) writeRendered(name, result);
  }
  return [...pages.keys()];
}
