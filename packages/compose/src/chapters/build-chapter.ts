// How the project is built: its targets, their sources and their flags.
import type { BuildTarget } from '@george/analyse';
import {
  anchorFor,
  code,
  headingRow,
  inlineCode,
  paragraph,
  part,
  reference,
  type Section,
  section,
  table,
  tableRow,
} from '@george/model';
import type { Manual } from '../manual.ts';
import type { NamedChapter } from '../outline/arrange.ts';

function targetSection({ name, sources }: BuildTarget, { catalogue, targets }: Manual): Section {
  const shared = (sources[0]?.flags ?? []).filter((flag) =>
    sources.every(({ flags }) => flags.includes(flag)),
  );
  const own = sources.map(({ flags }) => flags.filter((flag) => !shared.includes(flag)).join(' '));
  const columns = own.some(Boolean) ? 2 : 1;
  const rows = sources.map(({ path }, index) => {
    const page = catalogue.files.get(path);
    const anchor = page && targets.anchorOf(page);
    const file = paragraph(anchor ? reference(anchor, inlineCode(path)) : inlineCode(path));
    return tableRow([[file], own[index] ? [paragraph(inlineCode(own[index]))] : []].slice(0, columns));
  });
  const children = [
    ...(shared.length > 0 ? [part('flags', 'Flags', [code(shared.join(' '), 'text')])] : []),
    part('sources', 'Sources', [
      table([headingRow(['File', 'Further flags'].slice(0, columns)), ...rows], 'fields'),
    ]),
  ];
  return { ...section('entry', targets.claim(anchorFor('target', name)), name, children), kind: 'target' };
}

export function buildChapter(buildTargets: BuildTarget[] | undefined, manual: Manual): NamedChapter[] {
  if (!manual.options.buildChapter) return [];
  if (!buildTargets?.length) {
    const message = 'there is no chapter on the build: it needs `make` or `compileCommands`';
    manual.options.report({ level: 'warning', code: 'no-targets', message });
    return [];
  }
  const entries = buildTargets.map((target) => targetSection(target, manual));
  return [{ name: 'build', section: section('chapter', 'build', 'How it is built', entries) }];
}
