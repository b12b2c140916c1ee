// Paragraphs and tables.
import type { IndexTerm, Theme } from '@george/model';
import type { Cell, CharacterFormat, Item, Paragraph, Run, Span, Table, Target } from '../flow/model.ts';
import { type CROSS_REFERENCES, numberFormat, TABLE_TAG } from './catalogues.ts';
import { Frames } from './frames.ts';
import { LongGroup, marker, points, quoted } from './syntax.ts';

/** MIF's limit on a string is not documented, so long ones are cut, after a space if there is one. */
const STRING_PIECES = /.{1,400}$|.{1,400} |.{1,400}/gsu;
const EMPTY_CELL = "<CellContent <Para <PgfTag `CellBody'> <ParaLine>>>";

/** In an index marker these signs part levels and entries, or open a sort key or a command. */
function indexText({ term, subterm }: IndexTerm): string {
  return (subterm ? [term, subterm] : [term]).map((level) => level.replace(/[\\:;[\]<]/g, '\\$&')).join(':');
}

function crossReference(format: keyof typeof CROSS_REFERENCES, anchor: string, shown: string[]): string[] {
  return [
    `<XRef <XRefName ${quoted(format)}> <XRefSrcText ${quoted(anchor)}> <XRefSrcFile \`'>>`,
    ...shown,
    '<XRefEnd>',
  ];
}

export class TextWriter {
  readonly frames: Frames;
  readonly tables = new LongGroup('Tbls');
  private readonly sourceRoot: string;

  constructor(theme: Theme, sourceRoot: string) {
    this.frames = new Frames(theme);
    this.sourceRoot = sourceRoot;
  }

  /** `lead` goes before all else in the paragraph. */
  item(item: Item, lead: string[] = []): string {
    if (item.type === 'paragraph') return this.paragraph(item, ' ', lead);
    const anchor = `<ATbl ${this.table(item)}>`;
    return this.paragraph({ type: 'paragraph', format: item.holder, content: [] }, ' ', [...lead, anchor]);
  }

  private paragraph(
    { format, content, anchor, restart }: Paragraph,
    indent: string,
    lead: string[] = [],
  ): string {
    const statements = [...lead];
    if (anchor !== undefined)
      statements.push(marker('Cross-Ref', anchor), marker('Hypertext', `newlink ${anchor}`));
    let font: CharacterFormat | undefined;
    for (const span of content) {
      const wanted = span.type === 'run' ? span.format : undefined;
      if (wanted !== font) statements.push(`<Font <FTag ${quoted(wanted?.tag ?? '')}>>`);
      font = wanted;
      for (const statement of this.span(span)) statements.push(statement);
    }
    if (font) statements.push("<Font <FTag `'>>");
    const override =
      restart === undefined ? '' : ` <Pgf <PgfNumFormat ${quoted(numberFormat(format, restart))}>>`;
    // FrameMaker ends a ParaLine at each forced return.
    const body = statements
      .map((statement) => `\n${indent} ${statement}${statement === '<Char HardReturn>' ? '> <ParaLine' : ''}`)
      .join('');
    return `<Para <PgfTag ${quoted(format.tag)}>${override} <ParaLine${body}\n${indent}>>`;
  }

  private span(span: Span): string[] {
    switch (span.type) {
      case 'run':
        return this.run(span);
      case 'tab':
        return ['<Char Tab>'];
      case 'lineBreak':
        return ['<Char HardReturn>'];
      case 'indexTerm':
        return [marker('Index', indexText(span.mark))];
      case 'pageNumber':
        return crossReference('Page', span.anchor, []);
      case 'picture':
        return [this.frames.picture(span.url, span.asset, span.scale)];
      case 'drawing':
        return [this.frames.drawing(span.diagram, span.scale)];
    }
  }

  /** A hypertext marker is active up to the next change of font, so each run of a link has one. */
  private run({ text, target }: Run): string[] {
    const strings = (text.match(STRING_PIECES) ?? []).map((piece) => `<String ${quoted(piece)}>`);
    if (target?.kind === 'heading') return crossReference('Heading', target.address, strings);
    return target ? [marker('Hypertext', this.command(target)), ...strings] : strings;
  }

  private command({ kind, address }: Target): string {
    if (kind === 'url') return `message URL ${address}`;
    if (kind !== 'source') return `gotolink ${address}`;
    const isAbsolute = /^(?:[a-z]:)?[\\/]/i.test(address);
    return `message openfile ${isAbsolute || this.sourceRoot === '.' ? address : `${this.sourceRoot}/${address}`}`;
  }

  /** A row has a cell for each column, even where a span covers it. */
  private row(cells: Cell[], columns: number): string {
    const written = cells.flatMap(({ span, content }) => {
      const paragraphs = content.map((paragraph) => `\n     ${this.paragraph(paragraph, '     ')}`).join('');
      const covered = new Array<string>(span - 1).fill(EMPTY_CELL);
      return [`${span > 1 ? `<CellColumns ${span}> ` : ''}<CellContent${paragraphs}\n    >`, ...covered];
    });
    while (written.length < columns) written.push(EMPTY_CELL);
    return `\n   <Row${written.map((cell) => `\n    <Cell ${cell}>`).join('')}\n   >`;
  }

  private table({ indent, widths, heading, body }: Table): number {
    const rows = (name: string, cells: Cell[][]): string[] =>
      cells.length > 0 ? [`<${name}${cells.map((row) => this.row(row, widths.length)).join('')}\n  >`] : [];
    const id = this.tables.count + 1;
    const lines = [
      `<Tbl <TblID ${id}> <TblTag ${TABLE_TAG}>${indent ? ` <TblFormat <TblLIndent ${points(indent)}>>` : ''}`,
      `<TblNumColumns ${widths.length}> ${widths.map((width) => `<TblColumnWidth ${points(width)}>`).join(' ')}`,
      ...rows('TblH', heading),
      ...rows('TblBody', body),
    ];
    this.tables.add(`${lines.join('\n  ')}\n >`);
    return id;
  }
}
