import type { Access } from '../symbols.ts';

/** Doxygen's openers. */
const MARKED = new RegExp(
  [
    /^\/\*(?:\*(?![*/])|!)/,
    /^(?:\/{4,}[ \t]*\n)*\/\/(?:\/(?!\/)|!)/,
    // A banner of stars, with commands in it.
    /^\/\*{3}[\s\S]*\s[@\\](?:brief|param|returns?|file)\b/,
    /^\/\*{3,}\/\s*\/\*\*/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** No blank need follow the kind, but then a name line must tell it from an annotation for a checker. */
const DOCTEXT = /^\/\*([@MSEJPDNI])[CX]{0,2}(?=[\s"<]|\w+ +- )[\s\S]*\1\*\/$/;
const DOTTED_HEADING =
  /^[ \t/*!]*\.(?:FUNCTION|PROCEDURE|SUBROUTINE|PURPOSE|NAME|MODULE|FILE|PARAMETERS|RETURNS?|DESCRIPTION|SYNOPSIS)\b(?![ \t]*=)/m;
const MANUAL_SECTION = /^\/\*\*[ \t]+\d\w*[ \t]*\n/;
const KERNEL_DOC_TEXT = /^\/\*\*[\s*]*DOC:/;
const ACCESS_MARK = /^\/\*(?:\s*(private|public):|\s*<\s*(private|protected|public)\s*>\s*\*\/)/;

const STANDS_ALONE =
  /(?:^|\n)[ \t/*!]*(?:[@\\](?:file|dir|defgroup|addtogroup|weakgroup|page|mainpage|name|cond|endcond)(?![\w:])|DOC:|\.(?:MODULE|FILE)\b)/;
/** Much quicker than the tests that it spares. */
const MAY_STAND_ALONE =
  /[@\\](?:[{}]|file|dir|defg|addt|weak|page|main|name|cond|endcon)|DOC:|\.(?:MODULE|FILE)/;
const GROUP_BRACE = /(?:^|[\s/*!])[@\\][{}](?=$|[\s*])/;
const KERNEL_DOC_FIELD = /\n[ \t*]*@[\w.]+:/;
const SUBJECT =
  /(?:^|\n)[ \t/*!]*[@\\](?:class|struct|union|enum|fn|def|typedef|var|namespace|concept|interface)[ \t]+([^\n]+)/;
const DOTTED_SUBJECT = /^[ \t/*!]*\.FUNCTION[ \t]+([^\n]+)/m;
const LICENCE =
  /copyright\s*(?:\(c\)|©|\d|:|by\b)|\(c\)\s*\d{4}|SPDX-|all rights reserved|permission is hereby granted|licen[sc]ed under|general public licen[sc]e|provided ['"]as.is/i;
const COMMAND = /[@\\](?:brief|param|returns?|file|mainpage|defgroup|page)\b/;
const FOR_TOOLS =
  /^(?:NOLINT|clang-format|IWYU|LCOV_|cppcheck|coverity|lint\b|-\*-|vim?:|\$Id|@\(#\)|\*?INDENT-O|ARGSUSED|(?:end )?namespace\b[\w: ]*$|TODO|FIXME|XXX)/;
const CODE_LINE =
  /^#\s*(?:define|include|if|ifdef|ifndef|else|endif|undef|pragma)\b|^[{}];?$|(?:\)|^[\w:<>*& ]+[ *&]\w+(?:\[\w*\])?(?: ?= ?\S+)?|\) ?const);$|\) ?\{$|^[A-Z_\d]+ ?= ?\w+,$/;

export function isMarked(text: string): boolean {
  return MARKED.test(text) || leadsAlways(text);
}

export function isDoctext(text: string): boolean {
  return text[1] === '*' && text[2] !== '*' && DOCTEXT.test(text);
}

export function hasDottedHeading(text: string): boolean {
  return DOTTED_HEADING.test(text);
}

/** Doctext, src2man and dotted headings never describe what comes before them. */
export function leadsAlways(text: string): boolean {
  return isDoctext(text) || MANUAL_SECTION.test(text) || hasDottedHeading(text);
}

/** What kernel-doc's `private:` and gtk-doc's `< private >` say of the members after them. */
export function accessMark(text: string): Access | undefined {
  const match = ACCESS_MARK.exec(text);
  return (match?.[1] ?? match?.[2]) as Access | undefined;
}

/** `///<` and its kin. */
export function pointsBack(text: string): boolean {
  return text[3] === '<' && /^\/(?:\*[*!]|\/[/!])/.test(text);
}

/** Whether it is about the file, a page or a group, wherever it stands. */
export function standsAlone(text: string): boolean {
  if (isDoctext(text)) return 'MDNI'.includes(text.charAt(2));
  if (!MAY_STAND_ALONE.test(text)) return false;
  if (KERNEL_DOC_TEXT.test(text)) return true;
  // A function's own comment may also open a group, of the overloads that follow it.
  if (GROUP_BRACE.test(text) && !/[@\\](?:param|returns?)\b/.test(text)) return true;
  return STANDS_ALONE.test(text) && !KERNEL_DOC_FIELD.test(text) && isMarked(text);
}

/** Whether it says that it describes something other than `name`. */
export function namesAnother(text: string, name: string): boolean {
  const subject = (SUBJECT.exec(text) ?? DOTTED_SUBJECT.exec(text))?.[1];
  if (subject === undefined || name === '' || KERNEL_DOC_FIELD.test(text)) return false;
  return /^\w+$/.test(name)
    ? !subject.split(/\W+/).includes(name)
    : !subject.includes(name.replace(/\W.*/, ''));
}

export function isLicence(text: string): boolean {
  return LICENCE.test(text) && !COMMAND.test(text) && !leadsAlways(text);
}

/** Whether an unmarked comment is prose, and not a licence, a ruler, a banner, a word to a tool or old code. */
export function isProse(text: string): boolean {
  const lines = text
    .replace(/\*\/$/, '')
    .split('\n')
    .map((line) => line.replace(/^[\s/*]+/, '').trimEnd());
  const worded = lines.filter((line) => /[\p{L}\d]/u.test(line) || /^[{}];?$/.test(line));
  const [first] = worded;
  if (first === undefined || isLicence(text) || FOR_TOOLS.test(first) || accessMark(text)) return false;
  const isHeading = worded.length === 1 && !first.endsWith('.') && /[-=*#~_/]{4}/.test(text);
  const code = worded.filter((line) => line.length < 200 && CODE_LINE.test(line.replace(/\s*\/[/*].*/, '')));
  return !isHeading && code.length * 2 <= worded.length;
}

/** For an unmarked comment at the top of a file, where a licence may run over several comments. */
export function describesFile(text: string): boolean {
  return isProse(text) && !/licen[cs]e|\bL?GPL\b|warrant|-\*-/i.test(text);
}
