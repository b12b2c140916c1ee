// A reader first takes out of the text all that Markdown must not touch (code, commands, tags), and
// leaves a mask in its place. The later stages work on the masked text and put the atoms back.
import type { Block, Heading, Inline } from '@george/model';

/** `source` is what an atom shows as when it turns out to stand in indented code. It may hold masks. */
export type Atom = InlineAtom | BlockAtom | Tag | Destination | CommandAtom;

export interface InlineAtom {
  kind: 'inline';
  source: string;
  nodes: Inline[];
  /** The place can be referred to by this name. */
  label?: string;
  /** The label of a page that belongs under this one. */
  subpage?: string;
}

export interface BlockAtom {
  kind: 'block';
  source: string;
  /** Called when its place is reached, so that the commands inside it take effect in order. */
  read(): Block[];
}

export interface Tag {
  kind: 'tag';
  source: string;
  name: string;
  closing: boolean;
  attributes: ReadonlyMap<string, string>;
}

/** What stands between the round brackets of a Markdown link. */
export interface Destination {
  kind: 'destination';
  source: string;
  url: string;
  title?: string;
}

export interface CommandAtom {
  kind: 'command';
  source: string;
  name: string;
  arguments: (string | undefined)[];
  /** Where it stands in the text that was scanned. */
  offset: number;
}

// Control codes that no text means anything by. They are below 256, so masked text stays at one byte a
// character, which halves its memory and spares compiling each pattern for all of Unicode.
export const MARKS = {
  inline: '\x86',
  block: '\x87',
  tag: '\x88',
  destination: '\x89',
  command: '\x8a',
} as const satisfies Record<Atom['kind'], string>;

const END = '\x8b';
const LAST_DIGIT = '9'.charCodeAt(0);
const ANY_MASK = /[\x86-\x8a](\d+)\x8b/g;

/** Text that cannot be mistaken for a mask. */
export function withoutMarks(text: string): string {
  return text.replace(/[\x86-\x8b]/g, '\ufffd');
}

export class Atoms {
  private readonly held: Atom[] = [];

  hold(atom: Atom): string {
    return `${MARKS[atom.kind]}${this.held.push(atom) - 1}${END}`;
  }

  inline(source: string, ...nodes: Inline[]): string {
    return this.hold({ kind: 'inline', source, nodes });
  }

  literal(source: string, value = source): string {
    return this.inline(source, { type: 'text', value });
  }

  block(source: string, ...blocks: Block[]): string {
    return this.hold({ kind: 'block', source, read: () => blocks });
  }

  /** The atom of a string that is one mask. */
  at(mask: string): Atom | undefined {
    return mask.endsWith(END) ? this.held[Number(mask.slice(1, -1))] : undefined;
  }

  /** The atoms of one kind, or of all, and the stretches of text before, between and after them. */
  split<Kind extends Atom['kind']>(masked: string, kind?: Kind): (string | Extract<Atom, { kind: Kind }>)[] {
    const pieces: (string | Extract<Atom, { kind: Kind }>)[] = [];
    let done = 0;
    for (let end = masked.indexOf(END); end >= 0; end = masked.indexOf(END, end + 1)) {
      let start = end - 1;
      while (masked.charCodeAt(start) <= LAST_DIGIT) start--;
      if (kind && masked[start] !== MARKS[kind]) continue;
      const atom = this.held[Number(masked.slice(start + 1, end))] as Extract<Atom, { kind: Kind }>;
      pieces.push(masked.slice(done, start), atom);
      done = end + 1;
    }
    pieces.push(masked.slice(done));
    return pieces;
  }

  unmask(masked: string): string {
    if (!masked.includes(END)) return masked;
    return masked.replace(ANY_MASK, (_, index: string) =>
      this.unmask(this.held[Number(index)]?.source ?? ''),
    );
  }
}

/** What the stages that read masked text share. */
export interface Prose {
  atoms: Atoms;
  onLabel(name: string, heading?: Heading): void;
  onSubpage?(name: string): void;
  /** Stars, underscores and tildes are only text. */
  isLiteral?: boolean;
}

/** Nesting beyond this is read as flat text, which bounds both time and the depth of the stack. */
export const DEEPEST_NESTING = 24;
