// Doxygen and Javadoc comments, and plain ones: mask the text, fold its HTML, then follow its commands.
import type { Block, RawComment } from '@george/model';
import type { CommentOptions, Convention } from '../conventions.ts';
import type { Documentation } from '../documentation.ts';
import { Draft } from '../draft.ts';
import { linesOf } from '../frame.ts';
import { foldContainers } from '../html/containers.ts';
import { maskLabels } from '../labels/mask.ts';
import { append, indentOf, isBlank, lineFinder } from '../lines.ts';
import { Atoms, type CommandAtom, MARKS, type Prose, withoutMarks } from '../prose/atoms.ts';
import { readBlocks } from '../prose/blocks.ts';
import { Cursor } from '../prose/cursor.ts';
import { extentOf, unhang } from '../prose/extent.ts';
import { resolveReferenceLinks } from '../prose/masks.ts';
import { expandAliases } from './aliases.ts';
import { BLOCK_COMMANDS } from './block-commands.ts';
import { scan } from './scan.ts';
import type { Scanner } from './scanner.ts';

export const doxygen: Convention = { detect: () => true, read };

function read(comment: RawComment, options: CommentOptions): Documentation[] {
  const { report, aliases } = options;
  const { file, line } = comment;
  const typed = withPlainSpaces(linesOf(comment).join('\n'));
  const onExcess = (): void =>
    report({
      level: 'warning',
      code: 'alias-too-long',
      message: 'the aliases in this comment expand without end',
      file,
      line,
    });
  const text = withoutMarks(aliases?.size ? expandAliases(typed, aliases, onExcess) : typed);
  const lineAt = lineFinder(text);
  const atoms = new Atoms();
  const scanner: Scanner = {
    cursor: new Cursor(text),
    atoms,
    images: new Map(),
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

/** Follows the commands of masked text, and hands each the text that it owns. */
class Follower {
  private readonly draft = new Draft();
  private readonly prose: Prose;
  private readonly text: string;
  private readonly lastUses = new Map<string, number>();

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

  private follow(masked: string, hangs: boolean, add: (blocks: Block[]) => void): void {
    let command: CommandAtom | undefined;
    let indent = 0;
    for (const piece of this.prose.atoms.split(masked, 'command')) {
      if (typeof piece !== 'string') {
        command = piece;
        continue;
      }
      const lines = piece.split('\n');
      if (command) this.apply(command, lines, indent, add);
      else add(hangs ? this.readHanging(lines) : readBlocks(lines, this.prose));
      if (lines.length > 1) indent = indentOf(lines.at(-1) ?? '');
    }
  }

  private apply(atom: CommandAtom, lines: string[], indent: number, add: (blocks: Block[]) => void): void {
    const command = BLOCK_COMMANDS.get(atom.name);
    if (!command) return;
    const title = command.hasTitle ? (lines.splice(0, 1, '')[0] ?? '') : '';
    const extent = command.paragraph ? extentOf(lines, indent, command.paragraph === 'loose') : 0;
    const blocks = this.readHanging(lines.slice(0, extent));
    const isFollowedBy = (name: string): boolean => this.lastUseOf(name) > atom.offset;
    add(
      command.apply({
        draft: this.draft,
        prose: this.prose,
        arguments: atom.arguments,
        title,
        blocks,
        isFollowedBy,
      }) ?? [],
    );
    if (extent === lines.length) return;
    const rest = lines.slice(extent);
    // Text that starts on a command's line, or on the next, hangs under it.
    const hangs = extent === 0 && !(isBlank(rest[0] ?? '') && isBlank(rest[1] ?? ''));
    add(
      hangs
        ? this.readHanging(rest)
        : readBlocks(
            rest.map((line) => line.slice(Math.min(indent, indentOf(line)))),
            this.prose,
          ),
    );
  }

  private readHanging(typed: string[]): Block[] {
    if (typed.every(isBlank)) return [];
    const { lines, runsIn } = unhang(typed);
    return readBlocks(lines, this.prose, { runsIn });
  }

  private lastUseOf(name: string): number {
    const offset =
      this.lastUses.get(name) ??
      Math.max(this.text.lastIndexOf(`@${name}`), this.text.lastIndexOf(`\\${name}`));
    this.lastUses.set(name, offset);
    return offset;
  }
}
