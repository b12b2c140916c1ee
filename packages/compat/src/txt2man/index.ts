// Flat text to one page, in any format.

import { type as systemName } from 'node:os';
import { basename, parse } from 'node:path';
import { type Diagnostic, type Document, type Report, UserError } from '@george/model';
import { checkFormat, render } from '@george/project/files';
import { readTxt2man } from '@george/read/txt2man';
import { pageDate, readInputs, STANDARD_INPUT, type TextInput } from './inputs.ts';

export { pageDate } from './inputs.ts';

export interface Txt2manRequest {
  /** They are read as one text. With none, or with `-`, standard input is read. */
  paths: string[];
  format: string;
  title?: string;
  manSection?: string;
  date?: string;
  release?: string;
  volume?: string;
  bold?: string[];
  italic?: string[];
  /** Takes what was not given from the file's name, the working folder and the text. */
  probe?: boolean;
  /** Opens the volume that `probe` finds. The default is the system's name. */
  project?: string;
  report: Report;
}

function ended({ text }: TextInput): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** A message about a line of the joined text, as one about the file that the line came from. */
function placed(diagnostic: Diagnostic, starts: { file: string; line: number }[]): Diagnostic {
  const { line } = diagnostic;
  const start = line === undefined ? undefined : starts.findLast((each) => each.line <= line);
  return start && line ? { ...diagnostic, file: start.file, line: line - start.line + 1 } : diagnostic;
}

function readPage(inputs: TextInput[], request: Txt2manRequest): Document {
  const { probe, report } = request;
  const file = inputs[0]?.file ?? STANDARD_INPUT;
  let next = 1;
  const starts = inputs.map((input) => {
    const line = next;
    next += ended(input).split('\n').length - 1;
    return { file: input.file, line };
  });
  const text = inputs.map(ended).join('');
  if (text.trim() === '')
    report({ file, level: 'warning', code: 'empty-input', message: 'there is no text' });
  return readTxt2man(text, {
    ...request,
    file,
    title: request.title ?? (probe && file !== STANDARD_INPUT ? parse(file).name : undefined),
    release: request.release ?? (probe ? basename(process.cwd()) : undefined),
    date: pageDate(request.date),
    asTyped: request.format === 'man',
    report: (diagnostic) => report(placed(diagnostic, starts)),
  });
}

function probedVolume({ children: [page] }: Document, project: string): string {
  const isForC = page?.type === 'section' && /^[23]/.test(page.topic?.manSection ?? '');
  return `${project} ${isForC ? "Programmer's" : 'Reference'} Manual`;
}

export async function txt2man(request: Txt2manRequest): Promise<string | Uint8Array> {
  const { format, manSection, probe, project = systemName(), report } = request;
  checkFormat(format);
  if (manSection && !/^[a-z\d]+$/i.test(manSection)) {
    throw new UserError(
      'bad-section',
      `a section is letters and digits, such as 1 or 3x, not '${manSection}'`,
    );
  }
  const page = readPage(await readInputs(request.paths, report), request);
  const volume = request.volume ?? (probe ? probedVolume(page, project) : '');
  return (await render({ ...page, metadata: { ...page.metadata, volume } }, format, { report })).content;
}
