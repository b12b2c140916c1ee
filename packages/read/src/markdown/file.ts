import { type Block, paragraph, type Report } from '@george/model';
import { collapseSpaces } from '../lines.ts';

export function readMarkdown(text: string, _options: { file: string; report: Report }): Block[] {
  return text.split(/\n\n+/).map((piece) => paragraph(collapseSpaces(piece).trim()));
}
