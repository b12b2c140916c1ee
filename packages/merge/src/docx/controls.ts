// Content controls around blocks, rows and cells. The merge sees through them: the first block in a control takes
// in its opening tags and the last its closing tags, so that new text goes around it and a move takes it along.
import { applyEdits, type XmlEdit, XmlTokens } from '@george/syntax';
import type { Block, Span } from '../splitter.ts';
import { element } from './xml.ts';

const PARTS = ['w:sdt', 'w:sdtContent'];
const BLOCKS = ['w:p', 'w:tbl', 'w:tr', 'w:tc', 'w:altChunk'];

/** A list is made again inside its control, and a paragraph that is no block stays where it is. */
export function takeInControl(source: string, control: Span, children: readonly Block[]): void {
  const [first, last] = [children[0], children.at(-1)];
  if (!first || !last || children.some(({ kind }) => kind === 'generated')) return;
  const isBare = (start: number, end: number): boolean => element(source.slice(start, end), BLOCKS) === '';
  if (isBare(control.start, first.start)) first.start = control.start;
  if (isBare(last.end, control.end)) last.end = control.end;
}

/** A block's markup in three parts, of which the outer two belong to controls that hold other blocks too. */
export function partedFromControls(xml: string): [before: string, own: string, after: string] {
  if (!xml.includes('w:sdt')) return ['', xml, ''];
  const open: { name: string; end: number }[] = [];
  let end = xml.length;
  for (const tag = new XmlTokens(xml); tag.next() !== 'end' && tag.start < end; ) {
    if (tag.token === 'open') open.push({ name: tag.name, end: tag.end });
    else if (tag.token === 'close' && !open.pop()) end = tag.start;
  }
  const start = open.at(-1)?.end ?? 0;
  return [xml.slice(0, start), xml.slice(start, end), xml.slice(end)];
}

interface Open {
  name: string;
  start: number;
  /** Where its first child ends. */
  first?: number;
  /** Set on a control that holds something. */
  filled?: boolean;
}

/**
 * Where blocks have left a control that holds several, its tags may no longer pair. An end with no start goes, and a
 * start with no end gets one after its first block. A control that the merge emptied goes; `old` tells which those are.
 */
export function mendControls(xml: string, old: string): string {
  if (!xml.includes('w:sdt')) return xml;
  const edits: XmlEdit[] = [];
  const open: Open[] = [];
  const ended = (name: string, end: number): void => {
    const parent = open.at(-1);
    if (!parent || (parent.name === 'w:sdt' && name !== 'w:sdtContent')) return;
    parent.first ??= end;
    if (parent.name === 'w:sdtContent') (open.at(-2) as Open).filled = true;
  };
  for (const tag = new XmlTokens(xml); tag.next() !== 'end'; ) {
    const { token, name, start, end } = tag;
    if (token === 'open') open.push({ name, start });
    if (token === 'empty') ended(name, end);
    if (token !== 'close') continue;
    if (PARTS.includes(name) && open.at(-1)?.name !== name) {
      edits.push({ start, end, text: '' });
      continue;
    }
    while (open.at(-1)?.name !== name && PARTS.includes(open.at(-1)?.name ?? '')) {
      const { name: part, first = start } = open.pop() as Open;
      edits.push({ start: first, end: first, text: `</${part}>` });
      ended(part, first);
    }
    const closed = open.pop();
    if (name === 'w:sdt' && closed && !closed.filled && !old.includes(xml.slice(closed.start, end))) {
      while ((edits.at(-1)?.start ?? -1) >= closed.start) edits.pop();
      edits.push({ start: closed.start, end, text: '' });
    } else ended(name, end);
  }
  return applyEdits(
    xml,
    edits.sort((a, b) => a.start - b.start || a.end - b.end),
  );
}

/** Word demands that a cell end in a paragraph. */
export function closeCells(xml: string): string {
  const unclosed =
    /<(?:\/w:tcPr|w:tcPr\s*\/|w:tc|\/w:tbl)\s*>(?:\s*<\/w:sdt(?:Content)?\s*>)*(?=\s*<\/w:tc\s*>)/g;
  return xml.replace(unclosed, '$&<w:p/>');
}
