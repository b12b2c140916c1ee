import { unstitched } from '../../../packages/merge/src/rtf/seams.ts';
import * as splitter from '../../../packages/merge/src/rtf/splitter.ts';

/**
 * What Word does to a file: new numbers for styles, fonts, colours and lists, revision ids, split runs,
 * bytes of the code page, groups that span paragraphs, and a row's definition again at its end.
 */
export function saveAsWord(content) {
  const rtf = Buffer.from(content)
    .toString('latin1')
    .replace(/\\(s|cs|sbasedon|snext|ls)([1-9]\d*)/g, (_, word, number) => `\\${word}${Number(number) + 20}`)
    .replace(/\\(f|deff)(\d+)/g, (_, word, number) => `\\${word}${Number(number) + 37}`)
    .replace('{\\colortbl;', '$&\\red1\\green2\\blue3;')
    .replace(/\\(cf|brdrcf|cbpat|clcbpat)(\d+)/g, (_, word, number) => `\\${word}${Number(number) + 1}`)
    .replace(/\\u(2[0-5]\d)\\'3f/g, (_, code) => `\\'${Number(code).toString(16)}`)
    .replace(
      /^(\\pard\\plain[^ {}]*) ([\w ]{5})([^\\{}\n]+)\\(par|cell)\n/gm,
      '$1\\pararsid7 {\\rtlch\\fcs1 \\af37 \\ltrch\\fcs0 \\insrsid7 $2}{\\insrsid8\\charrsid9 $3\r\n\\$4 }',
    )
    .replace(
      /(\\trowd[^\n]*)\n((?:(?!\\trowd).)*?)\\row\n/gs,
      '$1$2\\pard\\plain \\intbl {\\insrsid7 $1\\row }',
    )
    .replace(
      /\\par \}(\\pard\\plain[^ {}]*) (\{\\rtlch)/g,
      '\\par }\r\n$1 {\\*\\bkmkstart _GoBack}{\\*\\bkmkend _GoBack}$2',
    );
  return Buffer.from(rtf, 'latin1');
}

const habit = (change) => (content) => Buffer.from(change(Buffer.from(content).toString('latin1')), 'latin1');
const bookmark = (name) => `{\\*\\bkmkstart ${name}}{\\*\\bkmkend ${name}}`;

export const habits = {
  'copying adds bookmarks': habit((rtf) => {
    let count = rtf.split('OLE_LINK').length;
    return rtf.replace(/(?<=[a-z]\.)\\par\n/g, (end) => bookmark(`OLE_LINK${count++}`) + end);
  }),
  'Google Docs renames bookmarks': habit((rtf) => rtf.replace(/\b_g([\da-z]{14})\b/g, 'bookmark=id.$1')),
  'retyping a heading loses its bookmark': habit((rtf) =>
    rtf.replace(/\{\\\*\\bkmk(?:start|end) _g\w+\}/g, ''),
  ),
  'removing personal information makes all authors one': habit((rtf) =>
    rtf
      .replace(/\{george;\}/g, '{Author;}')
      .replace(/(\\atnauthor )[^}]*/g, '$1Author')
      .replace(/(\\atnid )[^}]*/g, '$1A'),
  ),
  'long lines are broken': habit((rtf) => rtf.replace(/(?<=[a-z]{3} [a-z]{3} )(?=[a-z]+ [a-z]+\.)/g, '\r\n')),
};

export const adapter = {
  format: 'rtf',
  splitter,
  runs: 20,
  paragraph: (words) => `\\pard\\plain ${words}\\par\n`,
  chapter: (title) => `\\pard\\plain\\outlinelevel0 ${title}\\par\n`,
  rewrite: (content, change) => Buffer.from(unstitched(change(splitter.split(content).source)), 'latin1'),
  save: saveAsWord,
  habits,
};
