// Pictures and diagrams, in DrawingML.
import { bookmarkName, type DiagramArrow, type DiagramBox, type Theme } from '@george/model';
import { ARROW_WEIGHT, boxLook, frameOf } from '../word/diagrams.ts';
import type { Drawing, Frame, Picture, Size } from '../word/model.ts';
import type { Writer } from './body.ts';
import { element, escapeXml, group, hex, styleId } from './xml.ts';

const DRAWINGML = 'http://schemas.openxmlformats.org/drawingml/2006';
const WORD_2010 = 'http://schemas.microsoft.com/office/word/2010';

export const DRAWING_NAMESPACES = {
  'xmlns:wp': `${DRAWINGML}/wordprocessingDrawing`,
  'xmlns:a': `${DRAWINGML}/main`,
  'xmlns:pic': `${DRAWINGML}/picture`,
  'xmlns:wpg': `${WORD_2010}/wordprocessingGroup`,
  'xmlns:wps': `${WORD_2010}/wordprocessingShape`,
  'xmlns:mc': 'http://schemas.openxmlformats.org/markup-compatibility/2006',
};

function emu(points: number): number {
  return Math.round(points * 12700);
}

function size(name: string, { width, height }: Size): string {
  return `<${name} cx="${emu(width)}" cy="${emu(height)}"/>`;
}

function place(frame: Size & Partial<Frame>): string {
  return `<a:off x="${emu(frame.x ?? 0)}" y="${emu(frame.y ?? 0)}"/>${size('a:ext', frame)}`;
}

function rectangle(frame: Size & Partial<Frame>): string {
  return `<a:xfrm>${place(frame)}</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`;
}

function solid(colour: string): string {
  return `<a:solidFill><a:srgbClr val="${hex(colour)}"/></a:solidFill>`;
}

function inline(frame: Size, properties: string, uri: string, graphic: string): string {
  const data = group('a:graphic', element('a:graphicData', { uri }, graphic));
  const margins = { distT: 0, distB: 0, distL: 0, distR: 0 };
  return group('w:drawing', element('wp:inline', margins, size('wp:extent', frame) + properties + data));
}

export function pictureXml(picture: Picture, { relationships, ids }: Writer): string {
  const blip = element('a:blip', { 'r:embed': relationships.picture(picture.asset) });
  const graphic = group(
    'pic:pic',
    '<pic:nvPicPr><pic:cNvPr id="0" name="Picture"/><pic:cNvPicPr/></pic:nvPicPr>',
    group('pic:blipFill', blip, '<a:stretch><a:fillRect/></a:stretch>'),
    group('pic:spPr', rectangle(picture)),
  );
  const properties = element('wp:docPr', {
    id: ids.once(picture.key),
    name: 'Picture',
    descr: picture.description,
  });
  return group('w:r', inline(picture, properties, DRAWING_NAMESPACES['xmlns:pic'], graphic));
}

function boxShape(box: DiagramBox, { labelStyle }: Drawing, theme: Theme): string {
  const run = `<w:r><w:t xml:space="preserve">${escapeXml(box.label)}</w:t></w:r>`;
  const label = box.anchor ? `<w:hyperlink w:anchor="${bookmarkName(box.anchor)}">${run}</w:hyperlink>` : run;
  const paragraph = `<w:p><w:pPr><w:pStyle w:val="${styleId(labelStyle.name)}"/></w:pPr>${label}</w:p>`;
  const { fill, edge, weight } = boxLook(box, theme);
  return (
    `<wps:spPr>${rectangle(box)}${solid(fill)}<a:ln w="${emu(weight)}">${solid(edge)}</a:ln></wps:spPr>` +
    `<wps:txbx><w:txbxContent>${paragraph}</w:txbxContent></wps:txbx>` +
    '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></wps:bodyPr>'
  );
}

function arrowShape(arrow: DiagramArrow, { colours }: Theme): string {
  const frame = frameOf(arrow);
  let steps = '';
  for (const { x, y } of arrow.points)
    steps += group(steps ? 'a:lnTo' : 'a:moveTo', `<a:pt x="${emu(x - frame.x)}" y="${emu(y - frame.y)}"/>`);
  const path = `<a:path w="${emu(frame.width)}" h="${emu(frame.height)}" fill="none">${steps}</a:path>`;
  const geometry = `<a:custGeom><a:avLst/><a:pathLst>${path}</a:pathLst></a:custGeom>`;
  const line = `<a:ln w="${emu(ARROW_WEIGHT)}">${solid(colours.muted)}<a:tailEnd type="triangle"/></a:ln>`;
  return `<wps:spPr><a:xfrm>${place(frame)}</a:xfrm>${geometry}<a:noFill/>${line}</wps:spPr><wps:bodyPr/>`;
}

export function diagramXml(drawing: Drawing, { theme, ids }: Writer): string {
  const { key, diagram } = drawing;
  const shapes = [
    // LibreOffice stretches a group until its shapes fill it, so an unseen one spans the whole.
    `${group('wps:spPr', rectangle(diagram), '<a:noFill/><a:ln><a:noFill/></a:ln>')}<wps:bodyPr/>`,
    ...diagram.arrows.map((arrow) => arrowShape(arrow, theme)),
    ...diagram.boxes.map((box) => boxShape(box, drawing, theme)),
  ].reduce((xml, shape, index) => {
    const name = `<wps:cNvPr id="${ids.once(`${key}/${index}`)}" name="Shape ${index + 1}"/>`;
    return `${xml}<wps:wsp>${name}<wps:cNvSpPr/>${shape}</wps:wsp>`;
  }, '');
  const transform = group('a:xfrm', place(drawing), '<a:chOff x="0" y="0"/>', size('a:chExt', diagram));
  const graphic = group('wpg:wgp', '<wpg:cNvGrpSpPr/>', group('wpg:grpSpPr', transform), shapes);
  const properties = element('wp:docPr', { id: ids.once(key), name: 'Diagram', descr: diagram.title });
  const choice = element(
    'mc:Choice',
    { Requires: 'wpg' },
    inline(drawing, properties, DRAWING_NAMESPACES['xmlns:wpg'], graphic),
  );
  return group('w:r', group('mc:AlternateContent', choice));
}
