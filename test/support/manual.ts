import { analyse } from '@george/analyse';
import { compose } from '@george/compose';
import { inlineText, plainText, sectionsOf, walk } from '@george/model';
import { scratch } from './tools.ts';

/** Composes the manual of some source files, with ways to look into it by anchor. */
export async function manualOf(files, options = {}) {
  const diagnostics = [];
  const report = (diagnostic) => diagnostics.push(diagnostic);
  const analysis = await analyse({ paths: ['.'], cwd: scratch(files), report });
  const document = compose(analysis, { metadata: { title: 'Test' }, report, ...options });
  const sections = sectionsOf(document);
  const anchors = sections.map(({ section }) => section.anchor);
  const find = (anchor) => {
    const found = sections.find(({ section }) => section.anchor === anchor);
    if (!found) throw new Error(`no ${anchor} among ${anchors.join(', ')}`);
    return found.section;
  };
  const links = (anchor) => {
    const found = [];
    walk(
      find(anchor),
      (node) => node.anchor && node.type === 'reference' && found.push(`${plainText(node)} > ${node.anchor}`),
    );
    return found;
  };
  const outline = sections
    .filter(({ section }) => !section.anchor.startsWith('index-'))
    .map(({ section, level }) => '  '.repeat(level - 1) + inlineText(section.title));
  return { document, diagnostics, outline, anchors, find, links, text: (anchor) => plainText(find(anchor)) };
}
