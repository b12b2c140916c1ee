// A man page as a document: one topic, with a part for each of its headings.
import {
  anchorFor,
  type Block,
  type Document,
  inlineText,
  type Metadata,
  type Part,
  type PartName,
  part,
  plainText,
  section,
} from '@george/model';
import { append } from '../lines.ts';
import { resetLayout } from './macros.ts';
import { isMdoc, mdocTranslator } from './mdoc.ts';
import { blocksOf, filledInlines } from './pieces.ts';
import { type ManOptions, Reading } from './reading.ts';

const PART_NAMES = new Map<string, PartName>([
  ['return value', 'returns'],
  ['return values', 'returns'],
  ['example', 'examples'],
  ['see also', 'seeAlso'],
]);

function partName(title: string): Part['name'] {
  const key = title.toLowerCase();
  // A summary is a table of links to entries, which an author's SUMMARY is not.
  return key === 'summary' ? 'overview' : (PART_NAMES.get(key) ?? key);
}

/** The names and the summary in the NAME part of a page. */
export function nameLineOf(blocks: readonly Block[]): { names: string[]; summary?: string } {
  const found = blocks.find((block) => block.type === 'part' && block.name === 'name');
  const line = found?.type === 'part' ? found.children.map(plainText).join(' ').replace(/\s+/g, ' ') : '';
  const dash = / (?:--?|[–—−]) /.exec(line);
  if (!dash) return { names: [] };
  const names = line.slice(0, dash.index).split(/[, ]+/).filter(Boolean);
  return { names, summary: line.slice(dash.index + dash[0].length) };
}

function readBody(reading: Reading): { header: string[]; blocks: Block[] } {
  const { setter } = reading;
  const blocks: Block[] = [];
  let header: string[] | undefined;
  let current: Part | undefined;
  let translate: ReturnType<typeof mdocTranslator> | undefined;
  const endPart = (): void => {
    append(current?.children ?? blocks, blocksOf(setter.drain(), current?.name === 'synopsis'));
  };
  for (let read = reading.next(); read; read = reading.next()) {
    if (!translate && !header && isMdoc(read)) {
      setter.surroundings.warn(
        'man-mdoc',
        'this page is in mdoc, not man; its words are kept, without their formatting',
      );
      translate = mdocTranslator();
    }
    const line = translate?.(read) ?? read;
    if (line.name === 'TH' && !header) header = line.args.map((field) => setter.plain(field).trim());
    else if (line.name === 'SH' || line.name === 'TH') {
      endPart();
      resetLayout(setter);
      setter.trap = (runs) => {
        const title = inlineText(filledInlines([runs]));
        current = part(partName(title), title, []);
        blocks.push(current);
        resetLayout(setter);
      };
      if (line.args.length > 0) setter.text(line.args.join(' '));
    } else reading.set(line);
  }
  endPart();
  return { header: header ?? [], blocks };
}

/** The name and section in a file's name, for a page with no `.TH`. */
function namedByFile(file: string): [name: string, manSection: string] {
  const base = (file.split(/[\\/]/).at(-1) ?? '').replace(/\.(?:gz|bz2|Z)$/, '');
  const [, name = base, manSection = '1'] = /^(.+)\.(\d\w*|n)$/.exec(base) ?? [];
  return [name, manSection];
}

export function readMan(text: string, options: ManOptions): Document {
  const { header, blocks } = readBody(new Reading(text, options));
  const [fileName, fileSection] = namedByFile(options.file);
  const [heading, ownSection, date, source, volume] = header;
  const { names, summary } = nameLineOf(blocks);
  // Headers are often in capitals; NAME has the spelling that people type.
  const name = names.find((each) => each.toUpperCase() === heading) ?? (heading || fileName);
  const manSection = ownSection || fileSection;
  const title = `${name}(${manSection})`;
  const metadata: Metadata = {
    title: source || title,
    ...(date ? { date } : {}),
    ...(volume ? { volume } : {}),
  };
  const page = {
    ...section('chapter', anchorFor('page', `${name}.${manSection}`), title, blocks),
    ...(summary ? { summary } : {}),
    topic: { name, manSection },
    origin: { file: options.file, line: 1 },
  };
  return { type: 'root', metadata, children: [page] };
}
