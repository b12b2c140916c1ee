// kernel-doc's marks inside a sentence, and those of reStructuredText.
import { emphasis, type Inline, inlineCode, link, mention } from '@george/model';
import { collapseSpaces } from '../lines.ts';
import type { Atoms } from '../prose/atoms.ts';
import { Cursor } from '../prose/cursor.ts';
import { takeAddress, takeCodeSpan, takeFence } from '../prose/masks.ts';

const SIGN =
  /`+|\b(?:https?|ftp):\/\/|(?<![\w&%@$#\\])[&%@$#]|\\[@&%*_$]|(?<![\w:]):(?=[a-z])|(?<![\w.>])[A-Za-z_]\w{0,120}\(\)/g;
const PATH = String.raw`\w+(?:(?:\.|->)\w+)*`;

function named(target: string, shown: string): Inline {
  return mention(target.replace(/\.|->/g, '::'), inlineCode(shown));
}

function role(name: string, content: string): Inline {
  const [, label, target = content] = /^(.*\S) <([^<>]+)>$/.exec(content) ?? [];
  if (/^(?:ref|doc)$/.test(name)) return mention(target, label ?? target);
  if (name === 'emphasis') return emphasis(content);
  if (!name.startsWith('c:')) return inlineCode(content);
  return named(target.replace(/^(?:struct|union|enum) |\(\)$/g, ''), label ?? target);
}

/** The first that matches at the cursor wins. */
const MARKS: [RegExp, (match: (string | undefined)[]) => Inline][] = [
  [/:((?:c:)?[a-z]{1,20}):`([^`]{1,300})`/y, ([, name = '', content = '']) => role(name, content)],
  [
    /`([^`<]{1,300}) <((?:https?|ftp):[^\s<>`]{1,2000})>`__?/y,
    ([, label = '', url = '']) => link(url, label.trim()),
  ],
  [/`([^`\n]{1,100})`__?(?!\w)/y, ([, label = '']) => mention(label, label)],
  [
    new RegExp(
      String.raw`&((?:struct|union|enum|typedef)\s+)?(?=[A-Za-z_])(?!(?:amp|lt|gt);)(${PATH})(\(\))?`,
      'y',
    ),
    ([, kind = '', path = '', call = '']) => named(path, kind + path + call),
  ],
  [new RegExp(String.raw`@(\*?${PATH}(?:\(\))?|\.\.\.)`, 'y'), ([, name = '']) => inlineCode(name)],
  // `%s`, `%lu` and `%08x` are formats of printf.
  [
    /%(?!(?:\d*(?:hh?|ll?|z)?[cdfiosuxX]|p[A-Za-z\d]{0,3})\b)(-?\w+\*?)/y,
    ([, name = '']) => inlineCode(name),
  ],
  [/\$[A-Za-z_]\w*/y, ([name = '']) => inlineCode(name)],
  // GTK-Doc, which has the same layout, marks a type so.
  [/#([A-Z][A-Za-z\d]*[a-z]\w*)/y, ([typed = '', name = '']) => mention(name, typed)],
  [/(\w+)\(\)/y, ([call = '', name = '']) => named(name, call)],
  [/\\(.)/y, ([, value = '']) => ({ type: 'text', value })],
];

export function maskMarks(text: string, atoms: Atoms): string {
  const cursor = new Cursor(text);
  return cursor.mask(SIGN, (sign) => {
    if (sign.endsWith('//')) return takeAddress(cursor, atoms);
    for (const [pattern, build] of MARKS) {
      const match = cursor.peek(pattern);
      // A mark must not swallow a block that is masked already.
      if (!match || match[0].includes('\x8b')) continue;
      cursor.at += match[0].length;
      return atoms.inline(match[0], build(match.map((group) => group && collapseSpaces(group))));
    }
    if (sign.length > 2 && cursor.peek(/`{3,}[\w+]* *\n/y)) return takeFence(cursor, atoms);
    return sign.startsWith('`') ? takeCodeSpan(cursor, atoms) : undefined;
  });
}
