import { UserError } from './diagnostics.ts';

/** What Windows-1252 has at 0x80 to 0x9F. Some Node releases decode that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const SAMPLE_BYTES = 512;

/** As XML, Python, Emacs and roff name an encoding in the first two lines, and as settings files do anywhere. */
const DECLARATIONS = [
  /^(?:.{0,200}\r?\n)?.{0,200}?coding[:=] *["']?([\w-]+)/,
  /^(?:encoding:|DOXYFILE_ENCODING *=) *["']?([\w-]+)/m,
];

/** The encodings of more than one byte that a file in doubt is tried in. */
const CANDIDATES = ['Shift_JIS', 'GBK', 'EUC-KR', 'Big5'];

/** Western text has no three accented letters in a row, nor bytes that its encoding lacks, nor UTF-8 in it. */
const NOT_WESTERN = /[\x80-\xff]{3}|[\x81\x83\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

/** In text of one character a byte: a run of well-formed UTF-8, or else one stray byte. */
const UTF8_OR_STRAY =
  /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,1000})|[\x80-\xff]/g;

/**
 * The text of a file, with `\n` for line ends and no byte-order mark. It reads UTF-8 and UTF-16, and takes
 * anything else for the encoding that the file declares, or `encoding`, or Windows-1252. No content makes it
 * fail: a binary file shows itself by the NULs in the result.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const decoded = decode(bytes, encoding);
  // DOS editors end a file with Ctrl-Z.
  const text = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The standard name of an encoding. One that is not known is the user's error. */
export function encodingNamed(label: string): string {
  const name = standardName(label);
  if (name) return name;
  const message = `unknown encoding "${label}"; some that are known: ${CANDIDATES.join(', ')}, windows-1251`;
  throw new UserError('unknown-encoding', message);
}

function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^cp-?932$/i, 'shift_jis').replace(/^cp-?936$/i, 'gbk')).encoding;
  } catch {
    return undefined;
  }
}

/** A file that is not Unicode and says that it is was saved again by another editor, so that is not believed. */
function legacyEncoding(bytes: Uint8Array, given: string | undefined): string | undefined {
  const raw = asBytes(bytes);
  const declared = DECLARATIONS.map((pattern) => standardName(pattern.exec(raw)?.[1] ?? '')).find(Boolean);
  return declared && !declared.startsWith('utf-') ? declared : given && encodingNamed(given);
}

/** The encoding that a file declares, or else the `given` one, if it is valid in that and is not mostly UTF-8. */
export function codePageOf(bytes: Uint8Array, given: string | undefined): string | undefined {
  const encoding = hasUtf8Mark(bytes) ? undefined : legacyEncoding(bytes, given);
  if (!encoding || encoding.startsWith('utf-') || strictly(bytes, encoding) === undefined) return undefined;
  // One GBK character in seven is well-formed UTF-8 too, so only whole words count as that.
  const words = asBytes(bytes).replace(/[\x80-\xff]+/g, (word) =>
    strictly(fromRaw(word), 'utf-8') === undefined ? '\xff'.repeat(word.length) : word,
  );
  return firstStray(words) === undefined ? encoding : undefined;
}

/** The text of bytes that are in this encoding, as `codePageOf` names it. */
export function fromCodePage(bytes: Uint8Array, encoding: string): string {
  return encoding === 'windows-1252'
    ? fromWindows1252(asBytes(bytes))
    : new TextDecoder(encoding).decode(bytes);
}

/** One character for each byte. */
function asBytes(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
}

function fromRaw(raw: string): Uint8Array {
  return Uint8Array.from(raw, (byte) => byte.charCodeAt(0));
}

/** The encodings of more than one byte that a file is valid in. */
export function fittingEncodings(bytes: Uint8Array): string[] {
  return CANDIDATES.filter((candidate) => strictly(bytes, candidate) !== undefined);
}

/** Why `decodeText` may have misread a file, and where that first shows. `remedy` is what to do about it. */
export function encodingDoubt(
  bytes: Uint8Array,
  encoding?: string,
  remedy = 'set `encoding`',
): { line: number; message: string } | undefined {
  if (utf16Encoding(bytes) || strictly(bytes, 'utf-8') !== undefined) return undefined;
  const lineAt = (text: string, at: number): number => text.slice(0, at).split(/\r\n?|\n/).length;
  const given = hasUtf8Mark(bytes) ? 'utf-8' : legacyEncoding(bytes, encoding);
  if (given) {
    const text = decode(bytes, encoding);
    const at = text.indexOf('\ufffd');
    const message = `is not valid ${given}, so some characters are replaced`;
    return at < 0 ? undefined : { line: lineAt(text, at), message };
  }
  const raw = asBytes(bytes);
  const stray = firstStray(raw);
  const at = stray ?? raw.search(NOT_WESTERN);
  if (at < 0) return undefined;
  const fitting = fittingEncodings(bytes);
  const hint = fitting.length > 0 ? ` (it is valid as ${fitting.join(', ')})` : '';
  const message =
    stray === undefined
      ? `is not UTF-8, and was read as Windows-1252, which looks wrong; ${remedy}${hint}`
      : `is UTF-8 but for some bytes, which were read as Windows-1252${hint}`;
  return { line: lineAt(raw, at), message };
}

function decode(bytes: Uint8Array, label: string | undefined): string {
  const marked = utf16Encoding(bytes) ?? (hasUtf8Mark(bytes) ? 'utf-8' : undefined);
  if (marked) return new TextDecoder(marked).decode(bytes);
  const isSevenBit = label !== undefined && encodingNamed(label) === 'iso-2022-jp';
  // A project may have both old and new files. Only ISO-2022 would pass for UTF-8.
  const unicode = isSevenBit ? undefined : strictly(bytes, 'utf-8');
  if (unicode !== undefined) return unicode;
  const encoding = legacyEncoding(bytes, label);
  if (encoding) return fromCodePage(bytes, encoding);
  const raw = asBytes(bytes);
  if (firstStray(raw) === undefined) return fromWindows1252(raw);
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  return raw.replace(UTF8_OR_STRAY, (found, run?: string) =>
    run ? utf8.decode(fromRaw(run)) : fromWindows1252(found),
  );
}

/** Where a file that is mostly UTF-8 first is not, as when an old header's author has an accent in their name. */
function firstStray(raw: string): number | undefined {
  let first: number | undefined;
  let lead = 0;
  for (const { 1: run, index } of raw.matchAll(UTF8_OR_STRAY)) {
    lead += run ? run.length : -2;
    if (!run) first ??= index;
  }
  return lead >= 0 ? first : undefined;
}

function fromWindows1252(raw: string): string {
  return raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/** By the mark, or else by the zero that most characters of Latin text have in the same half. */
export function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const first = bytes[2 * pair];
    const second = bytes[2 * pair + 1];
    if (first === 0 && second === 0) return undefined;
    if (second === 0) little++;
    if (first === 0) big++;
  }
  if (little * 2 > pairs) return 'utf-16le';
  return big * 2 > pairs ? 'utf-16be' : undefined;
}
