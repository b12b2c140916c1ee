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

export const adapter = {
  format: 'rtf',
  splitter,
  runs: 20,
  paragraph: (words) => `\\pard\\plain ${words}\\par\n`,
  chapter: (title) => `\\pard\\plain\\outlinelevel0 ${title}\\par\n`,
  rewrite: (content, change) => Buffer.from(unstitched(change(splitter.split(content).source)), 'latin1'),
  save: saveAsWord,
};
