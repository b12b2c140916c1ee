// Makes tables and tab stops fit a page of another width.
import { sum } from '@george/model';
import { childElements, replaceElements, rewriteAttributes, setAttribute } from '@george/syntax';
import { attribute, element, elements, setting } from '../xml.ts';
import { twips } from './wording.ts';

/** The width of the text, before and after, in twips. */
export interface Widths {
  from: number;
  to: number;
}

/** A table counts as wide as the page if it lacks no more than its cells' margins. */
const SLACK = 240;
/** Less than this is a save's rounding. */
const ROUNDING = 3;

export function isSameWidth({ from, to }: Widths): boolean {
  return from === 0 || to === 0 || Math.abs(from - to) < ROUNDING;
}

export function gridOf(table: string): number[] {
  const [columns = ''] = element(table, 'w:tblGrid').split('<w:tblGridChange');
  return elements(columns, 'w:gridCol').map((column) => twips(attribute(column, 'w:w')));
}

/** The stops in the middle and at the margin stay there, and no other is left outside the page. */
export function fitTabs(xml: string, widths: Widths): string {
  const { from, to } = widths;
  if (isSameWidth(widths)) return xml;
  return rewriteAttributes(xml, 'w:pos', (value, _, { name }) => {
    const at = twips(value);
    const follows = at > to || [from, from / 2].some((place) => Math.abs(at - place) < ROUNDING);
    return name === 'w:tab' && follows ? String(Math.round((Math.min(at, from) * to) / from)) : undefined;
  });
}

function withWidth(xml: string, name: string, width: number): string {
  return replaceElements(xml, name, (old) =>
    (attribute(old, 'w:type') ?? 'dxa') === 'dxa' ? setAttribute(old, 'w:w', String(width)) : old,
  );
}

function mapChildren(xml: string, change: (child: string, name: string) => string): string {
  const [root] = childElements(xml);
  let [done, at] = ['', 0];
  for (const { name, start, end } of childElements(xml, root)) {
    done += xml.slice(at, start) + change(xml.slice(start, end), name);
    at = end;
  }
  return done + xml.slice(at);
}

/** Gives a table's cells the widths of a grid. Tables in them keep their share. */
function withGrid(table: string, grid: number[]): string {
  const old = gridOf(table);
  let column = 0;
  const cell = (xml: string): string => {
    const span = Number(setting(element(xml, 'w:tcPr'), 'w:gridSpan') ?? 1);
    const [from = 0, to = 0] = [old, grid].map((widths) => sum(widths.slice(column, column + span)));
    column += span;
    return mapChildren(xml, (child, name) =>
      name === 'w:tcPr' ? withWidth(child, 'w:tcW', to) : fitTables(child, { from, to }),
    );
  };
  const part = (xml: string, name: string): string => {
    if (name === 'w:tblPr') return withWidth(xml, 'w:tblW', sum(grid));
    if (name === 'w:tblGrid')
      return `<w:tblGrid>${grid.map((width) => `<w:gridCol w:w="${width}"/>`).join('')}</w:tblGrid>`;
    if (name === 'w:tc') return cell(xml);
    if (name === 'w:tr') column = Number(setting(element(xml, 'w:trPr'), 'w:gridBefore') ?? 0);
    return ['w:tr', 'w:sdt', 'w:sdtContent'].includes(name) ? mapChildren(xml, part) : xml;
  };
  return mapChildren(table, part);
}

/** A table that filled the page fills it again, and one that would jut out is narrowed. `shares` may know better columns. */
export function fitTables(xml: string, widths: Widths, shares?: ReadonlyMap<string, number[]>): string {
  if (isSameWidth(widths)) return xml;
  const { from, to } = widths;
  return replaceElements(xml, 'w:tbl', (table) => {
    const old = gridOf(table);
    const indent = twips(attribute(element(element(table, 'w:tblPr'), 'w:tblInd'), 'w:w'));
    const edge = indent + sum(old);
    const isFull = Math.abs(edge - from) <= SLACK;
    const room = to - indent + (isFull && edge - from > ROUNDING ? edge - from : 0);
    if (sum(old) === 0 || room <= 0 || !(isFull || (edge > to && to < from))) return table;
    const weights = shares?.get(old.join()) ?? old;
    const edges = weights.map((_, at) => Math.round((sum(weights.slice(0, at + 1)) * room) / sum(weights)));
    return withGrid(
      table,
      edges.map((right, at) => right - (edges[at - 1] ?? 0)),
    );
  });
}

export function fit(xml: string, widths: Widths, shares?: ReadonlyMap<string, number[]>): string {
  return fitTabs(fitTables(xml, widths, shares), widths);
}
