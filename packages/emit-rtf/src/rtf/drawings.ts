import type { Theme } from '@george/model';
import { type Drawing, type Picture, type Size, twips } from '../word/model.ts';
import { MARGIN, metafileOf } from './metafile.ts';
import { escapeRtf, word } from './syntax.ts';

const PIXELS_PER_POINT = 96 / 72;
const METAFILE_UNITS_PER_POINT = 2540 / 72;

function naturalSize({ width, height }: Size, unitsPerPoint: number): string {
  return word('picw', width * unitsPerPoint) + word('pich', height * unitsPerPoint);
}

function pict(kind: string, bytes: Uint8Array, { width, height }: Size, description: string): string {
  const properties = `{\\*\\picprop{\\sp{\\sn wzDescription}{\\sv ${escapeRtf(description)}}}}`;
  const data = Buffer.from(bytes)
    .toString('hex')
    .replace(/.{1,128}/g, '\n$&');
  return `{\\pict${properties}${kind}\\picwgoal${twips(width)}\\pichgoal${twips(height)}${data}}`;
}

export function pictureRtf(picture: Picture): string {
  const { asset, description } = picture;
  const kind = asset.mediaType === 'image/jpeg' ? '\\jpegblip' : '\\pngblip';
  return pict(kind + naturalSize(asset, PIXELS_PER_POINT), asset.bytes, picture, description);
}

export function diagramRtf(drawing: Drawing, theme: Theme): string {
  const { width, height, title } = drawing.diagram;
  const size = naturalSize(
    { width: width + 2 * MARGIN, height: height + 2 * MARGIN },
    METAFILE_UNITS_PER_POINT,
  );
  return pict(`\\emfblip${size}`, metafileOf(drawing, theme), drawing, title);
}
