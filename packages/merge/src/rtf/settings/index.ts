// Brings the source's changes of page, styles and properties into an edited file.
import { isNear } from '../../paper.ts';
import type { Context, Versions } from '../../splitter.ts';
import type { Rtf } from '../document.ts';
import type { Importer } from '../importer.ts';
import { unstitched } from '../seams.ts';
import { withEntries } from '../stamp.ts';
import { findGroup, groupNamed } from '../tokens.ts';
import { fitted } from './fit.ts';
import { pageOf, withPage } from './page.ts';
import { restyled } from './restyle.ts';
import { withRowLooks } from './rows.ts';
import { mergeStyles } from './styles.ts';

type Files = Record<keyof Versions<Rtf>, Rtf>;

const PROPERTIES = ['title', 'subject', 'author'];

/** Takes the source's change of title or author, unless the user set another. */
function withProperties(rtf: string, { base, edited, fresh }: Files): string {
  const span = findGroup(rtf, 'info');
  if (!span) return rtf;
  const group = ({ source }: Rtf, name: string): string => groupNamed(groupNamed(source, 'info'), name);
  const info = PROPERTIES.reduce(
    (text, name) => {
      const [old, mine, next] = [group(base, name), group(edited, name), group(fresh, name)];
      if (old === next || base.header.textOf(old) !== edited.header.textOf(mine)) return text;
      return mine ? text.replace(mine, () => next) : withEntries(text, 'info', next);
    },
    rtf.slice(span.start, span.end),
  );
  return rtf.slice(0, span.start) + info + rtf.slice(span.end);
}

/** RTF, from a merged source with seams. `rows` has the fresh definition that each edited one stands for. */
export function withSettings(
  source: string,
  files: Files,
  rows: ReadonlyMap<string, string>,
  importer: Importer,
  notify: Context['notify'],
): string {
  const [base, edited, fresh] = [
    pageOf(files.base.source),
    pageOf(files.edited.source),
    pageOf(files.fresh.source),
  ];
  const widths = [base.width, edited.width, fresh.width];
  const ruled = withRowLooks(source, rows, files, importer, notify);
  const tables = { header: files.edited.header, widths };
  const styled = restyled(ruled, mergeStyles(files, importer, widths, notify), tables);
  const paged = withPage(styled, base, fresh, notify);
  return withProperties(
    unstitched(isNear(base.width, fresh.width) ? paged : fitted(styled, paged, fresh)),
    files,
  );
}
