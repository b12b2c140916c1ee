import type { Progress } from '@george/project';

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** george's messages are written for a terminal, with no capital and no stop. A name keeps its spelling. */
export function sentence(message: string): string {
  const text = /^(?!george)[a-z]+ /.test(message) ? capitalised(message) : message;
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

export function plural(noun: string): string {
  return noun.endsWith('s') ? `${noun}es` : `${noun.replace(/(?<=r)y$/, 'ie')}s`;
}

export function figure(count: number): string {
  return count.toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${count === 1 ? noun : plural(noun)}`;
}

/** Rounded down, as `george check` does, so that 100% means all. */
export function percent(part: number, whole: number, digits = 0): string {
  const scale = 10 ** digits;
  return `${whole === 0 ? 100 : Math.floor((100 * scale * part) / whole) / scale}%`;
}

export function lastPart(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

export const FORMATS: Record<string, [name: string, use: string]> = {
  docx: ['Word', 'To edit, review and deliver'],
  pdf: ['PDF', 'To print and to send'],
  html: ['Web site', 'With search; needs no server'],
  man: ['Man pages', 'For the terminal'],
  rtf: ['RTF', 'For any word processor'],
  md: ['Markdown', 'For a repository or a wiki'],
  tex: ['LaTeX', 'To typeset yourself'],
  txt: ['Plain text', 'To read anywhere'],
  ps: ['PostScript', 'For a printer'],
  mif: ['FrameMaker', 'As MIF'],
  xml: ['XML', 'For other tools'],
  ildoc: ['Interleaf', 'As Interleaf ASCII'],
};

export const CONVENTIONS: Record<string, string> = {
  doxygen: 'Doxygen or prose',
  'kernel-doc': 'kernel-doc',
  doctext: 'doctext',
  src2man: 'src2man',
  dotted: 'Dotted headings',
  plain: 'Plain text',
};

/** The parameters that tell an entry from its overloads. */
export function overloadOf({ title, subject }: { title: string; subject?: string }): string {
  return subject?.startsWith(`${title}(`) ? subject.slice(title.length) : '';
}

export function formatName(format: string): string {
  return FORMATS[format]?.[0] ?? format;
}

export function describeProgress(progress: Progress | undefined): string {
  if (!progress) return 'Working';
  if (progress.stage === 'analyse')
    return `Reading ${figure(progress.done)} of ${counted(progress.total, 'source')}`;
  if (progress.stage === 'compose') return 'Composing the manual';
  if (progress.stage === 'merge') return `Merging your edits to ${formatName(progress.format)}`;
  return `Making ${formatName(progress.format)}${progress.done > 1 ? `: ${counted(progress.done, 'file')}` : ''}`;
}
