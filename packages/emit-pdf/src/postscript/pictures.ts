// Pictures as PostScript images. A JPEG goes in as it is; a PNG is laid on white, as PostScript has no transparency.
import { deflateSync } from 'node:zlib';
import type { Asset } from '@george/model';
import { describePicture } from '../pdf/pictures.ts';
import { pixelsOnWhite } from '../raster.ts';
import { ascii85 } from './syntax.ts';

const CHANNELS = new Map([
  ['DeviceGray', '0 1'],
  ['DeviceRGB', '0 1 0 1 0 1'],
  // Photoshop, which writes most of them, stores the inks inverted.
  ['DeviceCMYK', '1 0 1 0 1 0 1 0'],
]);

/** From the unit square to the pixels, for each orientation that Exif knows, counted from 1. */
function imageMatrix(w: number, h: number, orientation: number): number[] {
  const matrices = [
    [w, 0, 0, -h, 0, h],
    [-w, 0, 0, -h, w, h],
    [-w, 0, 0, h, w, 0],
    [w, 0, 0, h, 0, 0],
    [0, h, -w, 0, w, 0],
    [0, -h, -w, 0, w, h],
    [0, -h, w, 0, 0, h],
    [0, h, w, 0, 0, 0],
  ];
  return matrices[orientation - 1] ?? imageMatrix(w, h, 1);
}

/** Code that paints the picture into the unit square. */
export async function imageCode(asset: Asset): Promise<string> {
  const { width, height, jpegSpace, orientation } = describePicture(asset);
  const space = jpegSpace ?? 'DeviceRGB';
  const data = jpegSpace ? asset.bytes : deflateSync(await pixelsOnWhite(asset, width, height));
  return [
    `/${space} setcolorspace << /ImageType 1 /Width ${width} /Height ${height} /BitsPerComponent 8`,
    `/Decode [${CHANNELS.get(space)}] /ImageMatrix [${imageMatrix(width, height, orientation).join(' ')}] >>`,
    `/${jpegSpace ? 'DCTDecode' : 'FlateDecode'} I`,
    ascii85(data),
  ].join('\n');
}
