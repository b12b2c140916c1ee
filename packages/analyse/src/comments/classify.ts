/** Doxygen's openers; doctext's, which are closed by the same sign; and dotted headings. */
const MARKED = [
  /^\/\*(?:\*(?![*/])|!)/,
  /^(?:\/{4,}\s*\n)*\/\/(?:\/(?!\/)|!)/,
  /^\/\*([@A-Z])[CX]{0,2}\s[\s\S]*\1\*\/$/,
  /^[\s/*]*\.(?:FUNCTION|PURPOSE|NAME|MODULE|FILE)\b/m,
  // A banner of stars, with commands in it.
  /^\/\*{3}[\s\S]*\s[@\\](?:brief|param|returns?|file)\b/,
  /^\/\*{3,}\/\s*\/\*\*/,
];

const STANDS_ALONE =
  /(?:^|\n)[\s/*!]*(?:[@\\](?:file|dir|defgroup|addtogroup|weakgroup|page|mainpage|name|cond|endcond)(?![\w:])|DOC:|\.(?:MODULE|FILE)\b)/;
const GROUP_BRACE = /(?:^|[\s/*!])[@\\][{}](?=$|[\s*])/;
const KERNEL_DOC_FIELD = /\n[\s*]*@[\w.]+:/;
const SUBJECT =
  /(?:^|\n)[\s/*!]*[@\\](?:class|struct|union|enum|fn|def|typedef|var|namespace|concept|interface)[ \t]+([^\n]+)/;
const DOCTEXT_SUBJECT = /^\/\*[MND][CX]{0,2}\s+(\w+)/;
const LICENCE =
  /copyright\s*(?:\(c\)|©|\d|:|by\b)|\(c\)\s*\d{4}|SPDX-|all rights reserved|permission is hereby granted|licen[sc]ed under|general public licen[sc]e|provided ['"]as.is/i;
const COMMAND = /[@\\](?:brief|param|returns?|file|mainpage|defgroup|page)\b/;
const FOR_TOOLS =
  /^(?:NOLINT|clang-format|IWYU|LCOV_|cppcheck|coverity|lint\b|-\*-|vim?:|\$Id|@\(#\)|\*?INDENT-O|ARGSUSED|(?:end )?namespace\b[\w: ]*$|TODO|FIXME|XXX)/;
const CODE_LINE =
  /^#\s*(?:define|include|if|ifdef|ifndef|else|endif|undef|pragma)\b|^[{}];?$|(?:\)|^[\w:<>*& ]+[ *&]\w+(?:\[\w*\])?(?: ?= ?\S+)?|\) ?const);$|\) ?\{$|^[A-Z_\d]+ ?= ?\w+,$/;

export function isMarked(text: string): boolean {
  return MARKED.some((pattern) => pattern.test(text));
}

/** `///<` and its kin. */
export function pointsBack(text: string): boolean {
  return /^\/(?:\*[*!]|\/[/!])</.test(text);
}

/** Whether it is about the file, a page or a group, wherever it stands. */
export function standsAlone(text: string): boolean {
  // A function's own comment may also open a group, of the overloads that follow it.
  if (GROUP_BRACE.test(text) && !/[@\\](?:param|returns?)\b/.test(text)) return true;
  return STANDS_ALONE.test(text) && !KERNEL_DOC_FIELD.test(text) && isMarked(text);
}

/** Whether it says that it describes something other than `name`. */
export function namesAnother(text: string, name: string): boolean {
  const subject = (SUBJECT.exec(text) ?? DOCTEXT_SUBJECT.exec(text))?.[1];
  if (subject === undefined || name === '' || KERNEL_DOC_FIELD.test(text)) return false;
  return /^\w+$/.test(name)
    ? !subject.split(/\W+/).includes(name)
    : !subject.includes(name.replace(/\W.*/, ''));
}

export function isLicence(text: string): boolean {
  return LICENCE.test(text) && !COMMAND.test(text);
}

/** Whether an unmarked comment is prose, and not a licence, a ruler, a banner, a word to a tool or old code. */
export function isProse(text: string): boolean {
  const lines = text
    .replace(/\*\/$/, '')
    .split('\n')
    .map((line) => line.replace(/^[\s/*]+/, '').trimEnd());
  const worded = lines.filter((line) => /[\p{L}\d]/u.test(line) || /^[{}];?$/.test(line));
  const [first] = worded;
  if (first === undefined || isLicence(text) || FOR_TOOLS.test(first)) return false;
  const isHeading = worded.length === 1 && !first.endsWith('.') && /[-=*#~_/]{4}/.test(text);
  const code = worded.filter((line) => line.length < 200 && CODE_LINE.test(line.replace(/\s*\/[/*].*/, '')));
  return !isHeading && code.length * 2 <= worded.length;
}

/** For an unmarked comment at the top of a file, where a licence may run over several comments. */
export function describesFile(text: string): boolean {
  return isProse(text) && !/licen[cs]e|\bL?GPL\b|warrant|-\*-/i.test(text);
}
