// A paragraph as a flat list of texts and objects, each with its formatting, and back again.
import { isBookmarkName, shortHash } from '@george/model';
import { AUTOMATIC, ENDINGS } from '../signs.ts';
import { AUTHOR, OBJECT, SOURCE_AUTHOR } from '../splitter.ts';
import { type Header, TextReader } from './header.ts';
import { EMBEDDED, isInline, MARKERS, States } from './state.ts';
import { encode, groupNamed, numberOf, Tokens, wordsIn } from './tokens.ts';

export interface Atom {
  /** What it adds to the paragraph's text. */
  text: string;
  /** Set on all but plain text. */
  rtf?: string;
  /** Its character words. Absent on what must stand outside groups. */
  format?: string;
  /** The instruction group of the link around it. */
  link?: string;
  /** The name of a thing that must not be lost. */
  object?: string;
  /** The name of a bookmark or a hidden field of the generator's. */
  label?: string;
  /** Set on the comment of a mark. */
  isAdvice?: boolean;
}

export interface Runs {
  /** Its paragraph words. */
  properties: string;
  atoms: Atom[];
  /** The character words of its end. */
  ending: string;
}

export const FIELD_RESULT = /\{\s*(?:\\\*\s*)?\\fldrslt ?/;
/** Fields whose results change with no edit. */
const COMPUTED = /^(?:TOC|INDEX|PAGE\w*|NUM\w+|SECTION\w*|\w*DATE|\w*TIME|\w*REF|SEQ|FILE\w+)$/;
/** What stands before a footnote or a comment, and belongs to it. */
const LEADS = new Map(
  Object.entries({ footnote: /^\\chftn /, annotation: /^\\chatn |\\atn(?:id|author|time)\b/ }),
);

export function isPageBreak({ rtf }: Atom): boolean {
  return rtf === '\\page ' || rtf === '\\column ';
}

export function instructionOf(field: string, header: Header): string {
  return header.textOf(groupNamed(field, 'fldinst')).trim();
}

export function fieldName(instruction: string): string {
  return /\w+/.exec(instruction)?.[0].toUpperCase() ?? '';
}

/** The author of the tracked change that some character words are part of. */
export function authorOf(
  change: 'revised' | 'deleted',
  format: string | undefined,
  header: Header,
): string | undefined {
  const at = format?.lastIndexOf(`\\${change}`) ?? -1;
  if (!format || at < 0 || format[at + change.length + 1] === '0') return undefined;
  return header.authors[numberOf(format, change === 'revised' ? 'revauth' : 'revauthdel') ?? 0] ?? '';
}

/** A save rewrites all that surrounds a picture's data. */
function embeddedName(name: string, group: string, header: Header): string {
  if (name !== 'pict' && name !== 'shppict')
    return `drawing ${header.textOf(groupNamed(group, 'shptxt')).replace(/\s/g, '')}`;
  return `picture ${shortHash(header.textOf(groupNamed(group, 'pict')).replace(/\s/g, '').toLowerCase())}`;
}

function indexLabel(term: string): string {
  return `XE ${term.replace(/\\f "."$|[\s:"\\]/g, '')}`;
}

class RunReader {
  private readonly runs: Runs = { properties: '', atoms: [], ending: '' };
  private readonly header: Header;
  private readonly tokens: Tokens;
  private readonly states = new States('character');
  private link: { instruction: string; depth: number } | undefined;
  private commentAuthor = '';

  constructor(markup: string, header: Header) {
    this.header = header;
    this.tokens = new Tokens(markup);
  }

  read(): Runs {
    const { tokens, states } = this;
    const reader = new TextReader(this.header);
    while (tokens.next()) {
      if (reader.take(tokens, states)) continue;
      const text = reader.flush(states.current.character);
      if (text) this.add({ text });
      if (tokens.kind === 'open') this.open();
      else if (tokens.kind === 'word') this.word();
      else this.close();
    }
    return this.runs;
  }

  /** Text is read as if all tracked changes were accepted. */
  private add(atom: Atom): void {
    const { character: format, fallback } = this.states.current;
    const deleter = authorOf('deleted', format, this.header);
    if (atom.rtf && /\\u-?\d/.test(atom.rtf)) atom.rtf = `{\\uc${fallback}${atom.rtf}}`;
    if (deleter !== undefined && atom.text) {
      atom.rtf ??= encode(atom.text);
      atom.object = `the tracked deletion of ${atom.object ?? atom.text}`;
      atom.text = '';
    }
    if (deleter === SOURCE_AUTHOR) atom.object = undefined;
    atom.format = format;
    atom.link = this.link?.instruction;
    this.runs.atoms.push(atom);
    this.states.last = 'character';
  }

  private word(): void {
    const { tokens, states, runs } = this;
    if (tokens.name === 'par' && !this.link) {
      runs.properties = states.current.paragraph;
      runs.ending = states.current.character;
    } else if (tokens.name === 'par' || MARKERS.has(tokens.name)) {
      this.add({ text: tokens.name === 'par' ? '\n' : '', rtf: `${tokens.word} ` });
    } else if (states.apply(tokens) === 'structure') {
      runs.atoms.push({ text: '', rtf: `${tokens.word} `, link: this.link?.instruction });
    }
  }

  private close(): void {
    const { open } = this.states;
    if (open.length === this.link?.depth) this.link = undefined;
    if (open.length > 1) open.pop();
  }

  private open(): void {
    const { tokens, states } = this;
    const { name, starred } = tokens.destination();
    if (!starred && !isInline(name) && name !== 'nonesttables') {
      states.push();
      return;
    }
    const rtf = tokens.group();
    if (name === 'field') this.field(rtf);
    else if (name !== 'nonesttables')
      this.add({
        text: EMBEDDED.has(name) ? OBJECT : '',
        rtf: this.leadOf(name) + rtf,
        ...this.describe(name, rtf),
      });
  }

  /** Takes back the atoms that only lead up to a group. */
  private leadOf(name: string): string {
    const [{ atoms }, pattern] = [this.runs, LEADS.get(name)];
    const isLead = ({ rtf = '', object, isAdvice }: Atom): boolean =>
      !object && !isAdvice && Boolean(pattern?.test(rtf));
    const start = atoms.findLastIndex((atom) => !isLead(atom)) + 1;
    return atoms
      .splice(start)
      .map(({ rtf }) => rtf)
      .join('');
  }

  /** The result of a link is text. Any other field is an object. */
  private field(rtf: string): void {
    const instruction = instructionOf(rtf, this.header);
    const name = fieldName(instruction);
    const result = FIELD_RESULT.exec(rtf);
    if (name === 'HYPERLINK' && result && !this.link) {
      this.states.push();
      this.link = { instruction: groupNamed(rtf, 'fldinst'), depth: this.states.open.length };
      this.states.push();
      this.tokens.end = this.tokens.start + result.index + result[0].length;
    } else if (name === 'XE') {
      this.add({ text: '', rtf, label: indexLabel(instruction.slice(name.length)) });
    } else {
      const isOurs = instruction.startsWith('SET _george');
      const shown = COMPUTED.test(name) ? '' : this.header.textOf(groupNamed(rtf, 'fldrslt'));
      this.add({
        text: '',
        rtf,
        ...(isOurs ? { label: instruction } : { object: `field ${name} ${shown}`.trim() }),
      });
    }
  }

  private describe(name: string, group: string): Pick<Atom, 'object' | 'label' | 'isAdvice'> {
    if (EMBEDDED.has(name)) return { object: embeddedName(name, group, this.header) };
    if (!/^(?:bkmk|xe$|atnauthor$|annotation$|footnote$)/.test(name)) return {};
    const text = this.header.textOf(group).trim();
    if (name === 'atnauthor') this.commentAuthor = text;
    if (name === 'xe') return { label: indexLabel(text) };
    if (name === 'footnote') return { object: `footnote ${text}` };
    if (name === 'annotation') {
      const isAdvice = this.commentAuthor === AUTHOR || ENDINGS.some((words) => text.includes(words));
      // One that a reviewer went on with is theirs too.
      return ENDINGS.some((words) => text.endsWith(words))
        ? { isAdvice }
        : { isAdvice, object: `comment ${text}` };
    }
    if (name.startsWith('bkmk') && isBookmarkName(text)) return { label: text };
    return name === 'bkmkstart' && !AUTOMATIC.test(text) ? { object: `bookmark ${text}` } : {};
  }
}

export function readRuns(markup: string, header: Header): Runs {
  return new RunReader(markup, header).read();
}

/** The words with which all the formats begin. */
function sharedStart(formats: string[]): string {
  const shared = formats.map(wordsIn).reduce((most, words) => {
    const parting = most.findIndex((word, index) => word !== words[index]);
    return parting < 0 ? most : most.slice(0, parting);
  });
  return shared.join('');
}

function stretches<Key>(atoms: readonly Atom[], keyOf: (atom: Atom) => Key): [Key, Atom[]][] {
  const found: [Key, Atom[]][] = [];
  for (const atom of atoms) {
    const last = found.at(-1);
    if (last && last[0] === keyOf(atom)) last[1].push(atom);
    else found.push([keyOf(atom), [atom]]);
  }
  return found;
}

function writeAtoms(atoms: readonly Atom[], shared: string): string {
  const groups = stretches(atoms, ({ format }) => format).map(([format, run]) => {
    const rtf = stretches(run, (atom) => atom.rtf === undefined)
      .map(([isText, some]) =>
        isText ? encode(some.map(({ text }) => text).join('')) : some.map((atom) => atom.rtf).join(''),
      )
      .join('');
    const own = format?.slice(shared.length);
    return own === undefined ? rtf : `{${own && `${own} `}${rtf}}`;
  });
  return groups.join('');
}

/** A paragraph in three parts, between which a field that spans paragraphs can start or end. */
export function writeParts({
  properties,
  atoms,
  ending,
}: Runs): [opening: string, inner: string, closing: string] {
  const shared = sharedStart([...new Set([ending, ...atoms.flatMap(({ format }) => format ?? [])])]);
  const inner = stretches(atoms, ({ link }) => link).map(([link, some]) =>
    link ? `{{\\field${link}{\\fldrslt ${writeAtoms(some, shared)}}}}` : writeAtoms(some, shared),
  );
  return [`\\pard\\plain${properties}${shared} `, inner.join(''), `${ending.slice(shared.length)}\\par\n`];
}

export function writeRuns(runs: Runs): string {
  return writeParts(runs).join('');
}
