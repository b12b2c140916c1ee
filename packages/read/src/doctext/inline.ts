// Quotes in doctext's prose. MPICH writes 'code' and `emphasis`; PETSc writes Markdown.
import { emphasis, inlineCode, link, mention } from '@george/model';
import { collapseSpaces } from '../lines.ts';
import type { Atoms } from '../prose/atoms.ts';
import { Cursor } from '../prose/cursor.ts';
import { takeAddress, takeCodeSpan, takeFence } from '../prose/masks.ts';

const SIGN = /`+|'+|\[|\$|\\[:-]|\b(?:https?|ftp):\/\/|^ {0,80}[#>](?!#)/gm;
const QUOTED = /(['`])((?:(?!\1)[\s\S]|\1\1){1,2000})\1/y;
const LINK = /\[([^[\]]{0,200})\]\(([^\s()]{1,500})\)/y;
const FORMULA = /\$\$[^$]{1,2000}\$\$|\$(?=\S)[^$\n]{1,200}(?<=\S)\$(?!\w)/y;

export interface Quoting {
  /** As `-quotefmt`. */
  quoteFormat?: boolean;
  onOpenQuote(): void;
}

function takeQuoted(cursor: Cursor, atoms: Atoms, { onOpenQuote }: Quoting): string | undefined {
  const doubled = cursor.take(/(?:'')+|(?:``)+/y)?.[0];
  if (doubled) return atoms.literal(doubled, doubled.slice(doubled.length / 2));
  // An apostrophe that was not doubled.
  if (/\p{L}/u.test(cursor.before())) return undefined;
  const [source, quote = '', typed = ''] = cursor.take(QUOTED) ?? [];
  if (source === undefined) {
    onOpenQuote();
    return undefined;
  }
  const value = unescaped(collapseSpaces(typed).replaceAll(quote + quote, quote));
  return atoms.inline(source, quote === "'" ? inlineCode(value) : emphasis(value));
}

function takeMarkdown(cursor: Cursor, atoms: Atoms, sign: string): string | undefined {
  if (sign.startsWith('`')) {
    return cursor.peek(/`{3,}\w* *\n/y) ? takeFence(cursor, atoms) : takeCodeSpan(cursor, atoms);
  }
  const formula = cursor.take(FORMULA)?.[0];
  if (formula) return atoms.literal(formula);
  const [source, label = '', target = ''] = (!/[\w\]]/.test(cursor.before()) && cursor.take(LINK)) || [];
  if (source === undefined) return undefined;
  const shown = /^`.+`$/.test(label) ? inlineCode(label.slice(1, -1)) : label || target;
  return atoms.inline(source, target.includes('://') ? link(target, shown) : mention(target, shown));
}

export function unescaped(text: string): string {
  return text.replace(/\\([:-])/g, '$1');
}

export function maskQuotes(text: string, atoms: Atoms, quoting: Quoting): string {
  const cursor = new Cursor(text);
  return cursor.mask(SIGN, (sign) => {
    if (sign.endsWith('//')) return takeAddress(cursor, atoms);
    if (/^\\|[#>]$/.test(sign)) {
      cursor.at += sign.length;
      const typed = sign.trimStart();
      return sign.slice(0, -typed.length) + atoms.literal(unescaped(typed));
    }
    if (!quoting.quoteFormat) return takeMarkdown(cursor, atoms, sign);
    return /^['`]/.test(sign) ? takeQuoted(cursor, atoms, quoting) : undefined;
  });
}
