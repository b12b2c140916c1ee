// RTF has no nesting of its own for tables: each paragraph says how deep it lies, and words end cells and rows.
import type { Block, Group } from '../splitter.ts';

interface Level {
  table: Group;
  row?: Group;
  cell?: Group;
}

export class Tables {
  readonly blocks: Block[] = [];
  /** Where the definition of the coming row starts. */
  rowStart: number | undefined;
  private readonly levels: Level[] = [];

  get inRow(): boolean {
    return this.levels[0]?.row !== undefined;
  }

  add(block: Block, depth: number): void {
    this.levels.length = Math.min(this.levels.length, depth);
    let siblings = this.blocks;
    const open = (kind: Group['kind'], start: number, parent: Block[]): Group => {
      const group = { kind, start, end: start, children: [] };
      parent.push(group);
      return group;
    };
    for (let index = 0; index < depth; index++) {
      const start = (index === 0 ? this.rowStart : undefined) ?? block.start;
      const level = this.levels[index] ?? { table: open('table', start, siblings) };
      level.row ??= open('row', start, level.table.children);
      level.cell ??= open('box', block.start, level.row.children);
      this.levels[index] = level;
      siblings = level.cell.children;
    }
    siblings.push(block);
    this.rowStart = undefined;
    this.extend(block.end);
  }

  endCell(end: number): void {
    this.extend(end);
    const level = this.levels.at(-1);
    if (level) level.cell = undefined;
  }

  endRow(end: number, isNested: boolean): void {
    if (!isNested) this.levels.length = Math.min(this.levels.length, 1);
    const level = this.levels.at(-1);
    if (!level || (isNested && this.levels.length < 2)) return;
    level.cell = undefined;
    this.extend(end);
    level.row = undefined;
  }

  private extend(end: number): void {
    for (const { table, row, cell } of this.levels)
      for (const group of [table, row, cell]) if (group) group.end = end;
  }
}
