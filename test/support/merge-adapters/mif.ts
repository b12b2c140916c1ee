import { splitter } from '../../../packages/merge/src/mif/splitter.ts';
import { toBytes } from '../../../packages/merge/src/text/bytes.ts';
import { readMif, saveAsFrameMaker } from '../mif.ts';

const paragraph = (words, tag = 'Body') => ` <Para <PgfTag \`${tag}'> <ParaLine <String \`${words}'>>>\n`;

export const adapter = {
  format: 'mif',
  splitter,
  runs: 20,
  paragraph: (text) => toBytes(paragraph(text)),
  chapter: (title) => paragraph(title, 'Heading1'),
  /** A person who cuts or pastes an entry takes its tables with it. */
  rewrite(content, change) {
    const edited = splitter.split(content);
    return splitter.edit({ edited }, {}).finish(change(edited.source));
  },
  save: saveAsFrameMaker,
  check(files) {
    for (const content of files.values()) readMif(content, false);
  },
};
