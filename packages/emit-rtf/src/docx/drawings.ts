// Pictures and diagrams, in DrawingML.
import { bookmarkName, type DiagramArrow, type DiagramBox, type Theme } from '@george/model';
import { boxLook, frameOf } from '../word/diagrams.ts';
import type { Drawing, Picture } from '../word/model.ts';
import type { Writer } from './body.ts';
import { element, group, hex, setting, styleId, textElement } from './xml.ts';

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

interface Frame {
  x?: number;
  y?: number;
  width: number;
  height: number;
}

function emu(points: number): number {
  return Math.round(points * 12700);
}

function size(name: string, { width, height }: Frame): string {
  return element(name, { cx: emu(width), cy: emu(height) });
}

function place(frame: Frame): string {
  return element('a:off', { x: emu(frame.x ?? 0), y: emu(frame.y ?? 0) }) + size('a:ext', frame);
}

function rectangle(frame: Frame): string {
  return `${group('a:xfrm', place(frame))}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`;
}

function solid(colour: string): string {
  return group('a:solidFill', element('a:srgbClr', { val: hex(colour) }));
}

function inline(frame: Frame, properties: string, uri: string, graphic: string): string {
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
    id: ids.of(picture.key),
    name: 'Picture',
    descr: picture.description,
  });
  return group('w:r', inline(picture, properties, DRAWING_NAMESPACES['xmlns:pic'], graphic));
}

function boxShape(box: DiagramBox, { labelStyle }: Drawing, theme: Theme): string {
  const run = group('w:r', textElement(box.label));
  const label = box.anchor ? element('w:hyperlink', { 'w:anchor': bookmarkName(box.anchor) }, run) : run;
  const paragraph = group('w:p', group('w:pPr', setting('w:pStyle', styleId(labelStyle.name))), label);
  const { fill, edge, weight } = boxLook(box, theme);
  const outline = element('a:ln', { w: emu(weight) }, solid(edge));
  return [
    group('wps:spPr', rectangle(box), solid(fill), outline),
    group('wps:txbx', group('w:txbxContent', paragraph)),
    '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></wps:bodyPr>',
  ].join('');
}

function arrowShape({ points }: DiagramArrow, { colours }: Theme): string {
  const frame = frameOf({ points });
  const { x, y } = frame;
  const steps = points.map((point, index) =>
    group(index ? 'a:lnTo' : 'a:moveTo', element('a:pt', { x: emu(point.x - x), y: emu(point.y - y) })),
  );
  const path = element('a:path', { w: emu(frame.width), h: emu(frame.height), fill: 'none' }, steps.join(''));
  const line = element('a:ln', { w: emu(0.75) }, `${solid(colours.muted)}<a:tailEnd type="triangle"/>`);
  const geometry = group('a:custGeom', '<a:avLst/>', group('a:pathLst', path));
  return `${group('wps:spPr', group('a:xfrm', place(frame)), geometry, '<a:noFill/>', line)}<wps:bodyPr/>`;
}

export function diagramXml(drawing: Drawing, { theme, ids }: Writer): string {
  const { key, diagram } = drawing;
  const shapes = [
    // LibreOffice stretches a group until its shapes fill it, so an unseen one spans the whole.
    `${group('wps:spPr', rectangle(diagram), '<a:noFill/><a:ln><a:noFill/></a:ln>')}<wps:bodyPr/>`,
    ...diagram.arrows.map((arrow) => arrowShape(arrow, theme)),
    ...diagram.boxes.map((box) => boxShape(box, drawing, theme)),
  ].map((shape, index) =>
    group(
      'wps:wsp',
      element('wps:cNvPr', { id: ids.of(`${key}/${index}`), name: `Shape ${index + 1}` }),
      '<wps:cNvSpPr/>',
      shape,
    ),
  );
  const transform = group('a:xfrm', place(drawing), '<a:chOff x="0" y="0"/>', size('a:chExt', diagram));
  const graphic = group('wpg:wgp', '<wpg:cNvGrpSpPr/>', group('wpg:grpSpPr', transform), shapes.join(''));
  const properties = element('wp:docPr', { id: ids.of(key), name: 'Diagram', descr: diagram.title });
  const choice = element(
    'mc:Choice',
    { Requires: 'wpg' },
    inline(drawing, properties, DRAWING_NAMESPACES['xmlns:wpg'], graphic),
  );
  return group('w:r', group('mc:AlternateContent', choice));
}
