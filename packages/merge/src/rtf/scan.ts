// Cuts the text of a file, or of one of its headers, into blocks.

import { damaged } from '../damage.ts';
import { mindHeap } from '../heap.ts';
import type { Aside, Block } from '../splitter.ts';
import type { Header } from './header.ts';
import { fieldName, instructionOf } from './runs.ts';
import { CELL_ENDS, ROW_END, type Tailor } from './seams.ts';
import { CHARACTERS, isInline, MARKERS, States } from './state.ts';
import { Tables } from './tables.ts';
import { cutShort, numberOf, type Tokens } from './tokens.ts';

export interface Scan {
  tokens: Tokens;
  tailor: Tailor;
  header: Header;
  asides: Aside[];
}

const DEEPEST = 200;
const MARGIN = /^(header|footer)[lrf]?$/;
const FRAME = /^(?:fonttbl|colortbl|stylesheet|info|list(?:override)?table|revtbl|nonesttables)$/;
const CLOSER = /[\r\n]*\}|[\r\n]+/y;

/** The paragraphs that it gives have their spans, and no text yet. */
export class Flow {
  private readonly scan: Scan;
  private readonly states: States;
  private readonly tables = new Tables();
  /** Of the coming paragraph. It is unknown among the words that describe a row, a section or the document. */
  private start: number | undefined;
  private hasContent = false;
  private isMargin = false;
  /** The kind of generated list that the coming paragraph holds. */
  private list: string | undefined;

  constructor(scan: Scan, fallback = 1) {
    this.scan = scan;
    this.states = new States('structure', fallback);
  }

  /** Reads to the end of the group whose first word has just been passed. */
  read(): Block[] {
    const { tokens } = this.scan;
    const { open } = this.states;
    while (tokens.next()) {
      if (tokens.kind === 'word') this.word();
      else if (tokens.kind === 'open') this.open();
      else if (tokens.kind === 'bytes') this.text();
      else if (open.length > 1) open.pop();
      else {
        if (this.hasContent) this.endParagraph(this.cut(tokens.start, '\\par'));
        return this.tables.blocks;
      }
    }
    throw cutShort();
  }

  private cut(offset: number, ending = '', sign = ''): number {
    return this.scan.tailor.cut(offset, this.states.open, ending, sign);
  }

  /** Cuts after the current token and the groups that close with it. */
  private cutAfter(sign = ''): number {
    const { tokens } = this.scan;
    const { open } = this.states;
    for (;;) {
      CLOSER.lastIndex = tokens.end;
      const closes = CLOSER.exec(tokens.source)?.[0].endsWith('}');
      if (closes === undefined || (closes && open.length === 1)) return this.cut(tokens.end, '', sign);
      if (closes) open.pop();
      tokens.end = CLOSER.lastIndex;
    }
  }

  private begin(): void {
    this.start ??= this.cut(this.scan.tokens.start);
  }

  private content(): void {
    this.begin();
    this.hasContent = true;
    this.states.last = 'character';
  }

  private text(): void {
    if (this.start !== undefined || this.scan.tokens.name.trim() !== '') this.content();
  }

  private word(): void {
    const { tokens } = this.scan;
    const { name } = tokens;
    if (name === 'par' || name === 'cell' || name === 'nestcell') this.terminate(name);
    else if (name === 'row') this.endRow(false);
    else if (name === 'u' || CHARACTERS.has(name) || MARKERS.has(name)) this.content();
    else {
      if (name === 'sect' && this.hasContent) this.endParagraph(this.cut(tokens.start, '\\par'));
      if (name === 'pard') this.begin();
      if (name === 'trowd' && !this.hasContent && !this.tables.inRow)
        this.tables.rowStart ??= this.cut(tokens.start);
      if (this.states.apply(tokens) === 'structure' && !this.hasContent) this.start = undefined;
    }
  }

  private open(): void {
    const { tokens } = this.scan;
    const { name, starred } = tokens.destination();
    const role = MARGIN.exec(name)?.[1];
    if (role && !this.hasContent) this.margin(role);
    else if (name === 'field') this.field();
    else if (isInline(name)) {
      this.content();
      tokens.group();
    } else if (starred || FRAME.test(name)) {
      if (name === 'bkmkstart' && this.states.last !== 'structure') this.begin();
      tokens.group();
      if (name === 'nesttableprops') this.endRow(true);
    } else if (this.states.open.length < DEEPEST) this.states.push();
    else throw damaged(`its groups nest more than ${DEEPEST} deep`);
  }

  private margin(role: string): void {
    const { asides, tokens } = this.scan;
    if (this.isMargin) throw damaged('one of its headers or footers holds another');
    tokens.next();
    const flow = new Flow(this.scan, this.states.current.fallback);
    flow.isMargin = true;
    asides.push({ role, name: `${role} ${asides.length}`, blocks: flow.read() });
    this.start = undefined;
  }

  /** Word ends a list after the end of its last line, and LibreOffice before. */
  private field(): void {
    const { tokens, header } = this.scan;
    this.content();
    const group = tokens.group();
    const name = /TOC|INDEX/i.test(group) ? fieldName(instructionOf(group, header)) : '';
    if (name !== 'TOC' && name !== 'INDEX') return;
    this.list = name;
    const last = [...group.matchAll(/(?<!\\)\\(?:par|sect)(?![a-z])/g)].at(-1);
    if (last && header.textOf(group.slice(last.index)).trim() === '') this.endParagraph(this.cutAfter());
  }

  private depth(least = 0): number {
    const { paragraph } = this.states.current;
    const depth = paragraph.includes('\\intbl') ? numberOf(paragraph, 'itap') || 1 : 0;
    return Math.min(Math.max(depth, least), DEEPEST);
  }

  private terminate(name: 'par' | keyof typeof CELL_ENDS): void {
    const { tokens, tailor } = this.scan;
    this.begin();
    const depth = name === 'cell' ? 1 : this.depth(name === 'nestcell' ? 2 : 0);
    if (name === 'par') {
      this.endParagraph(this.cutAfter(), depth);
      return;
    }
    tailor.put(tokens.start, tokens.start + name.length + 1, '\\par');
    const end = this.cutAfter(CELL_ENDS[name]);
    this.endParagraph(end - CELL_ENDS[name].length, depth);
    this.tables.endCell(end);
    this.start = end;
  }

  private endParagraph(end: number, depth = this.depth()): void {
    mindHeap();
    const span = { start: this.start as number, end };
    this.tables.add(
      this.list ? { kind: 'generated', text: this.list, ...span } : { kind: 'paragraph', text: '', ...span },
      depth,
    );
    this.start = end;
    this.hasContent = false;
    this.list = undefined;
  }

  private endRow(isNested: boolean): void {
    this.start = this.cutAfter(isNested ? '' : ROW_END);
    this.hasContent = false;
    this.tables.endRow(this.start, isNested);
  }
}
