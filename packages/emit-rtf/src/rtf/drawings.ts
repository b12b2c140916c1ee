// Pictures, and diagrams as groups of shapes.
import type { Colour, DiagramArrow, DiagramBox } from '@george/model';
import { boxLook, frameOf } from '../word/diagrams.ts';
import { type Drawing, type Frame, type Picture, twips } from '../word/model.ts';
import type { Writer } from './body.ts';
import { escapeRtf } from './syntax.ts';

type Properties = Record<string, string | number>;

const SHAPE_TYPES = { path: 0, rectangle: 1 };
const SEGMENTS = { moveTo: 0x4000, lineTo: 0x0001, end: 0x8000 };
const EMU_PER_POINT = 12700;
/** By this name the merge tells a generated diagram from a user's drawing. */
const DIAGRAM_NAME = 'george diagram';

function propertiesRtf(properties: Properties): string {
  return Object.entries(properties)
    .map(([name, value]) => `{\\sp{\\sn ${name}}{\\sv ${escapeRtf(String(value))}}}`)
    .join('');
}

export function pictureRtf({ asset, description, width, height }: Picture): string {
  const kind = asset.mediaType === 'image/jpeg' ? 'jpegblip' : 'pngblip';
  const pixels = `\\picw${Math.round(asset.width / 0.75)}\\pich${Math.round(asset.height / 0.75)}`;
  const size = `\\picwgoal${twips(width)}\\pichgoal${twips(height)}`;
  const data = Buffer.from(asset.bytes).toString('hex').replace(/.{1,128}/g, '\n$&');
  return `{\\pict{\\*\\picprop${propertiesRtf({ wzDescription: description })}}\\${kind}${pixels}${size}${data}}`;
}

function colourValue(colour: Colour): number {
  return Buffer.from(colour.slice(1), 'hex').readUIntLE(0, 3);
}

function shape({ x, y, width, height }: Frame, properties: Properties, text = ''): string {
  const place = {
    relLeft: twips(x),
    relTop: twips(y),
    relRight: twips(x + width),
    relBottom: twips(y + height),
  };
  return `{\\shp{\\*\\shpinst${propertiesRtf({ ...place, ...properties })}${text}}}\n`;
}

function boxShape(box: DiagramBox, { labelStyle }: Drawing, { theme, catalogue }: Writer): string {
  const { fill, edge, weight } = boxLook(box, theme);
  const properties = {
    shapeType: SHAPE_TYPES.rectangle,
    fillColor: colourValue(fill),
    lineColor: colourValue(edge),
    lineWidth: weight * EMU_PER_POINT,
    dxTextLeft: 0,
    dyTextTop: 0,
    dxTextRight: 0,
    dyTextBottom: 0,
    anchorText: 1,
  };
  return shape(box, properties, `{\\shptxt\\pard\\plain${catalogue.style(labelStyle)} ${escapeRtf(box.label)}\\par}`);
}

function arrowShape(arrow: DiagramArrow, { theme }: Writer): string {
  const frame = frameOf(arrow);
  const vertices = arrow.points.map(({ x, y }) => `(${twips(x - frame.x)},${twips(y - frame.y)})`);
  const segments = [SEGMENTS.moveTo, ...vertices.slice(1).map(() => SEGMENTS.lineTo), SEGMENTS.end];
  return shape(frame, {
    shapeType: SHAPE_TYPES.path,
    geoRight: twips(frame.width),
    geoBottom: twips(frame.height),
    pVerticies: `8;${vertices.length};${vertices.join(';')}`,
    pSegmentInfo: `2;${segments.length};${segments.join(';')}`,
    fFilled: 0,
    lineColor: colourValue(theme.colours.muted),
    lineWidth: 0.75 * EMU_PER_POINT,
    lineEndArrowhead: 1,
  });
}

export function diagramRtf(drawing: Drawing, writer: Writer): string {
  const { diagram, width, height } = drawing;
  const place = `\\shpleft0\\shptop0\\shpright${twips(width)}\\shpbottom${twips(height)}\\shpbxcolumn\\shpbxignore\\shpbypara\\shpbyignore\\shpwr1`;
  const properties = propertiesRtf({
    groupLeft: 0,
    groupTop: 0,
    groupRight: twips(diagram.width),
    groupBottom: twips(diagram.height),
    wzName: DIAGRAM_NAME,
    wzDescription: diagram.title,
    posh: 2,
    posrelh: 2,
    posrelv: 2,
  });
  const shapes = [
    ...diagram.arrows.map((arrow) => arrowShape(arrow, writer)),
    ...diagram.boxes.map((box) => boxShape(box, drawing, writer)),
  ];
  return `{\\shpgrp{\\*\\shpinst${place}${properties}\n${shapes.join('')}}}`;
}
