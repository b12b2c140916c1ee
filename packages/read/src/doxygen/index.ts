// Doxygen and Javadoc comments, and plain ones: mask the text, fold its HTML, then follow its commands.
import type { Block, RawComment } from '@george/model';
import type { CommentOptions, Convention } from '../conventions.ts';
import type { Documentation } from '../documentation.ts';
import { Draft } from '../draft.ts';
import { textOf } from '../frame.ts';
import { foldContainers } from '../html/containers.ts';
import { maskLabels } from '../labels/mask.ts';
import { append, indentOf, lineFinder } from '../lines.ts';
import { Atoms, type CommandAtom, MARKS, type Prose, withoutMarks } from '../prose/atoms.ts';
import { readBlocks } from '../prose/blocks.ts';
import { Cursor } from '../prose/cursor.ts';
import { readHanging, readOwned } from '../prose/hanging.ts';
import { resolveReferenceLinks } from '../prose/masks.ts';
import { plainParagraphs, readParagraphs } from '../prose/paragraphs.ts';
import { expandAliases } from './aliases.ts';
import { BLOCK_COMMANDS } from './block-commands.ts';
import { scan } from './scan.ts';
import type { Scanner } from './scanner.ts';
import { readUsualComment } from './usual.ts';

export const doxygen: Convention = { detect: () => true, read };

function read(comment: RawComment, options: CommentOptions): Documentation[] {
  const text = expandedText(comment, options);
  const usual = holdsKeyword(text, options) ? undefined : readUsualComment(text);
  return usual ? [usual] : readInFull(text, comment, options);
}

function holdsKeyword(text: string, { keywords }: CommentOptions): boolean {
  if (!keywords?.size) return false;
  const lowered = text.toLowerCase();
  return [...keywords.keys()].some((word) => lowered.includes(word.toLowerCase()));
}

function expandedText(comment: RawComment, { report, aliases }: CommentOptions): string {
  const typed = withPlainSpaces(textOf(comment));
  if (!aliases?.size) return withoutMarks(typed);
  const { file, line } = comment;
  const message = 'the aliases in this comment expand without end';
  const onExcess = (): void => report({ level: 'warning', code: 'alias-too-long', message, file, line });
  return withoutMarks(expandAliases(typed, aliases, onExcess));
}

function readInFull(text: string, comment: RawComment, options: CommentOptions): Documentation[] {
  const { report } = options;
  const { file, line } = comment;
  const lineAt = lineFinder(text);
  const atoms = new Atoms();
  const scanner: Scanner = {
    cursor: new Cursor(text),
    atoms,
    keywords: options.keywords,
    readFile: (name) => options.readFile?.(name, file),
    report(offset, level, code, message) {
      // The writer of a plain comment did not promise to follow Doxygen.
      if (comment.marked || code === 'raw-output')
        report({ level, code, message, file, line: line + lineAt(offset) });
    },
  };
  return new Follower(atoms, text).read(
    resolveReferenceLinks(scan(scanner, comment.marked), atoms),
    options.keywords,
  );
}

/** A no-break space after a command is a slip of the keyboard, which no editor shows. */
function withPlainSpaces(text: string): string {
  return text.includes('\xa0') ? text.replace(/([@\\][a-z]+(?:\[[a-z, ]{1,20}\])?)\xa0/g, '$1 ') : text;
}

type Add = (blocks: Block[]) => void;

/** Follows the commands of masked text, and hands each the text that it owns. */
class Follower {
  private readonly draft = new Draft();
  private readonly prose: Prose;
  private readonly text: string;
  private lastUses?: Map<string, number>;

  constructor(atoms: Atoms, text: string) {
    this.text = text;
    this.prose = {
      atoms,
      onLabel: (name, heading) => this.draft.target.labels.push(heading ? { name, heading } : { name }),
      onSubpage: (name) => this.draft.current.subpages.push(name),
    };
  }

  read(masked: string, keywords: CommentOptions['keywords']): Documentation[] {
    const folded = foldContainers(masked, (inside) => this.readElement(inside), this.prose);
    // Whoever writes commands has a command for each of the usual labels.
    const usual = !masked.includes(MARKS.command);
    const labelled = maskLabels(folded, { draft: this.draft, prose: this.prose, keywords, usual });
    this.follow(labelled, false, (blocks) => append(this.draft.target.body, blocks));
    return this.draft.finish();
  }

  private readElement(masked: string): Block[] {
    const blocks: Block[] = [];
    this.follow(masked, true, (added) => append(blocks, added));
    return blocks;
  }

  private follow(masked: string, hangs: boolean, add: Add): void {
    let command: CommandAtom | undefined;
    let indent = 0;
    for (const piece of this.prose.atoms.split(masked, 'command')) {
      if (typeof piece !== 'string') {
        command = piece;
        continue;
      }
      if (command) this.apply(command, piece, indent, add);
      else add(this.readLead(piece, hangs));
      const lastLine = piece.lastIndexOf('\n') + 1;
      if (lastLine > 0) indent = indentOf(piece.slice(lastLine));
    }
  }

  /** The text before the first command. */
  private readLead(masked: string, hangs: boolean): Block[] {
    const paragraphs = plainParagraphs(masked, this.prose, hangs);
    if (paragraphs) return readParagraphs(paragraphs, this.prose);
    return (hangs ? readHanging : readBlocks)(masked.split('\n'), this.prose);
  }

  /** `masked` runs up to the next command. */
  private apply(atom: CommandAtom, masked: string, indent: number, add: Add): void {
    const { draft, prose } = this;
    const command = BLOCK_COMMANDS.get(atom.name);
    if (!command) return;
    const title = command.hasTitle ? (masked.split('\n', 1)[0] ?? '') : '';
    const { blocks, readRest } = readOwned(masked.slice(title.length), command.paragraph, indent, prose);
    const isFollowedBy = (name: string): boolean => this.lastUseOf(name) > atom.offset;
    const standing = command.apply({ draft, prose, arguments: atom.arguments, title, blocks, isFollowedBy });
    if (standing) add(standing);
    if (readRest) add(readRest());
  }

  private lastUseOf(name: string): number {
    this.lastUses ??= new Map();
    const offset =
      this.lastUses.get(name) ??
      Math.max(this.text.lastIndexOf(`@${name}`), this.text.lastIndexOf(`\\${name}`));
    this.lastUses.set(name, offset);
    return offset;
  }
}
