// Markdown that is masked before the rest is read: code, and addresses. Each function starts at the
// cursor, and gives nothing when the text there is not what it looks for.
import { code, inlineCode, link } from '@george/model';
import { codeText, trimEndOf } from '../lines.ts';
import type { Atoms } from './atoms.ts';
import { Cursor } from './cursor.ts';

const FENCE = /(`{3,}|~{3,}) *\{?\.?([\w+#-]*)\}? *(?=\n)/y;
const CODE_SPAN = /(`{1,3})(?!`)((?:[^\n]|\n(?! *(?:\n|[@\\][a-z]{3}))){1,500}?)(?<!`)\1(?!`)/y;
// The quotes of GNU texts: `name' and ``some words''.
const OLD_QUOTES = /`[^\s`']{1,80}'(?![\w`'])(?![^`\n]{0,80}\S`(?!\w))|``[^`'\n]{1,200}''(?!`)/y;
const ADDRESS = /[^\s<>"`\x86-\x8b]{1,2000}/y;
const BRACKETED_ADDRESS = /<((?:https?|ftp):\/\/[^\s<>]{1,2000})>/y;
const DESTINATION =
  /\]\(\s{0,80}(<?(?:[@\\]ref )?(?:[^\s()]|\([^\s()]{0,200}\)){1,2000})(?:\s{1,80}"([^"]{0,300})")?\)/y;
const DEFINITION = /^ *\[([^[\]\n]{1,100})\]: +(\x86\d+\x8b)(?: +"([^"\n]*)")?$/gm;
const REFERENCE = /(?<![\w\]])\[([^[\]]{1,300})\](?:\[([^[\]]{0,100})\])?(?![(:])/g;

export function takeFence(cursor: Cursor, atoms: Atoms): string | undefined {
  const start = cursor.at;
  const [, fence = '', language] = cursor.take(FENCE) ?? [];
  if (fence === '') return undefined;
  const isBackticks = fence.startsWith('`');
  // Tildes also underline a title, or mark a stretch of the line above.
  const isUnderline = !isBackticks && !language && /[^\s:.] *\n *$/.test(cursor.before(100, start));
  if (isUnderline || !(isBackticks || cursor.startsLine(start))) return undefined;
  const content = isBackticks
    ? (cursor.takeUntil(fence.length > 3 ? /(?<!`)`{4,}(?= *$)/gm : /(?<!`)`{3,}(?= *$)/gm) ??
      cursor.takeUntil(/$/g))
    : cursor.takeUntil(/^ *~{3,}$/gm);
  if (content === undefined) return undefined;
  return atoms.block(cursor.text.slice(start, cursor.at), code(codeText(content.split('\n')), language));
}

export function takeCodeSpan(cursor: Cursor, atoms: Atoms): string | undefined {
  const quoted = cursor.take(OLD_QUOTES)?.[0];
  if (quoted)
    return quoted.startsWith('``')
      ? atoms.literal(quoted, `“${quoted.slice(2, -2)}”`)
      : atoms.inline(quoted, inlineCode(quoted.slice(1, -1)));
  const [source, , content] = cursor.take(CODE_SPAN) ?? [];
  if (source === undefined || content === undefined) return undefined;
  const value = content.replace(/\n */g, ' ');
  return atoms.inline(source, inlineCode(/^ .*\S.* $/.test(value) ? value.slice(1, -1) : value));
}

export function takeAddress(cursor: Cursor, atoms: Atoms): string | undefined {
  const bracketed = cursor.take(BRACKETED_ADDRESS);
  if (bracketed?.[1]) return atoms.inline(bracketed[0], link(bracketed[1], bracketed[1]));
  const url = withoutTrailingPunctuation(cursor.peek(ADDRESS)?.[0] ?? '');
  if (!/:\/\/[\w[]/.test(url)) return undefined;
  cursor.at += url.length;
  return atoms.inline(url, link(url, url));
}

/** Up to the first bracket that closes something opened before the word, less the sentence's punctuation. */
export function withoutTrailingPunctuation(word: string, punctuation = ".,;:!?'*"): string {
  let depth = 0;
  let end = 0;
  for (; end < word.length; end++) {
    if ('([{'.includes(word.charAt(end))) depth++;
    else if (')]}'.includes(word.charAt(end)) && --depth < 0) break;
  }
  return trimEndOf(word.slice(0, end), punctuation);
}

/** The `](address)` of a link. In `handlers[i](event)` the brackets hold no address. */
export function takeDestination(cursor: Cursor, atoms: Atoms): string | undefined {
  const [source, typed = '', title] = cursor.take(DESTINATION) ?? [];
  if (source === undefined || !/^#|^[@\\]ref |\/|\w\.\w|^mailto:/.test(typed)) return undefined;
  const url = typed.replace(/^<(.*)>$/, '$1');
  return `](${atoms.hold({ kind: 'destination', source: source.slice(2, -1), url, title })})`;
}

/** Rewrites `[text][id]` and `[id]` as ordinary links. A definition that nothing uses stays in the text. */
export function resolveReferenceLinks(masked: string, atoms: Atoms): string {
  if (!masked.includes(']: ')) return masked;
  const destinations = new Map<string, string>();
  for (const [, id = '', address = '', title] of masked.matchAll(DEFINITION)) {
    const atom = atoms.at(address);
    const node = atom?.kind === 'inline' ? atom.nodes[0] : undefined;
    if (node?.type !== 'link') continue;
    destinations.set(
      id.toLowerCase(),
      atoms.hold({ kind: 'destination', source: node.url, url: node.url, title }),
    );
  }
  const used = new Set<string>();
  return masked
    .replace(REFERENCE, (source, label: string, id?: string) => {
      const key = (id || label).toLowerCase();
      if (!destinations.has(key)) return source;
      used.add(key);
      return `[${label}](${destinations.get(key)})`;
    })
    .replace(DEFINITION, (source, id: string) => (used.has(id.toLowerCase()) ? '' : source));
}

/** Masks only addresses, and the signs that would make a heading or a quotation of a line. */
export function maskPlainText(text: string, atoms: Atoms): string {
  const cursor = new Cursor(text);
  return cursor.mask(/\b(?:https?|ftp):\/\/|[#>](?<=^ {0,80}.)/gm, (sign) => {
    if (sign.length > 1) return takeAddress(cursor, atoms);
    cursor.at++;
    return atoms.literal(sign);
  });
}
