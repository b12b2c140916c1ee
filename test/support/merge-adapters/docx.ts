import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import * as splitter from '../../../packages/merge/src/docx/splitter.ts';
import { habits } from '../word-habits.ts';

const paragraph = (words, style) =>
  `<w:p><w:pPr><w:pStyle w:val="${style}"/></w:pPr><w:r><w:t>${words}</w:t></w:r></w:p>`;

function rewrite(content, change, names = ['word/document.xml']) {
  const parts = unzipSync(content);
  for (const name of names) parts[name] = strToU8(change(strFromU8(parts[name])));
  return zipSync(parts, { level: 0 });
}

/** What Word does to a file: localised style ids, new list numbers, split runs, and marks of its own. */
export function saveAsWord(content) {
  const change = (xml) =>
    xml
      .replaceAll('"BodyText"', '"Corpsdetexte"')
      .replace(/"Heading(\d)"/g, '"Titre$1"')
      .replace(/"TOC(\d)"/g, '"TM$1"')
      .replace(
        /(<w:numId w:val|<w:num w:numId)="([1-9]\d*)"/g,
        (_, name, id) => `${name}="${100 + Number(id)}"`,
      )
      .replaceAll('<w:p>', '<w:p w:rsidR="00A1B2C3" w:rsidRDefault="00A1B2C3">')
      .replace(
        /<w:r><w:t(?: [^>]*)?>([^<&]{5})([^<]+)<\/w:t><\/w:r>/g,
        '<w:proofErr w:type="spellStart"/><w:r><w:t xml:space="preserve">$1</w:t></w:r><w:proofErr w:type="spellEnd"/>' +
          '<w:r w:rsidRPr="00D4E5F6"><w:lastRenderedPageBreak/><w:t xml:space="preserve">$2</w:t></w:r>',
      )
      .replace(
        '<w:proofErr',
        '<w:bookmarkStart w:id="99999" w:name="_GoBack"/><w:bookmarkEnd w:id="99999"/>$&',
      );
  return rewrite(content, change, ['word/document.xml', 'word/styles.xml', 'word/numbering.xml']);
}

export const adapter = {
  format: 'docx',
  splitter,
  runs: 20,
  paragraph: (words) => paragraph(words, 'BodyText'),
  chapter: (title) => paragraph(title, 'Heading1'),
  rewrite,
  save: saveAsWord,
  habits,
};
