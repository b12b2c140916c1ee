// SVG and GIF pictures become PNG before layout, so that a backend need know only PNG and JPEG.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Asset, type Document, isBitmap } from '@george/model';
import { faceBytes } from './fonts/library.ts';

type Renderer = typeof import('@resvg/resvg-wasm');

const PIXELS_PER_POINT = 300 / 72;
/** A picture is never printed larger than a page, so more would only fill the file. */
const LONGEST_SIDE = 3000;
const GIF_PIXELS_PER_POINT = 96 / 72;

let renderer: Promise<Renderer> | undefined;

/** As WebAssembly it can open no file or address that a picture names. */
async function loadRenderer(): Promise<Renderer> {
  const resvg = await import('@resvg/resvg-wasm');
  await resvg.initWasm(
    readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')),
  );
  return resvg;
}

function wrapped({ bytes, mediaType }: Asset, width: number, height: number): string {
  const size = `width="${width}" height="${height}"`;
  const image = `<image ${size} href="data:${mediaType};base64,${Buffer.from(bytes).toString('base64')}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${image}</svg>`;
}

/** Three bytes a pixel, for a PNG of this many pixels. */
export async function pixelsOnWhite(asset: Asset, width: number, height: number): Promise<Uint8Array> {
  renderer ??= loadRenderer();
  const { Resvg } = await renderer;
  const drawing = new Resvg(wrapped(asset, width, height), { background: 'white' });
  const image = drawing.render();
  const { pixels } = image;
  const colours = new Uint8Array(width * height * 3);
  for (let at = 0; at < colours.length; at++) colours[at] = pixels[at + Math.floor(at / 3)] as number;
  image.free();
  drawing.free();
  return colours;
}

/** A picture that cannot be read stays as it is, and is reported where it is shown. */
function toPng(asset: Asset, { Resvg }: Renderer): Asset {
  const isGif = asset.mediaType === 'image/gif';
  const density = isGif ? GIF_PIXELS_PER_POINT : PIXELS_PER_POINT;
  const scale = Math.min(density, LONGEST_SIDE / Math.max(asset.width, asset.height));
  const fontBuffers = [false, true].map((bold) => faceBytes({ generic: 'sans-serif', bold, italic: false }));
  try {
    const drawing = new Resvg(isGif ? wrapped(asset, asset.width, asset.height) : asset.bytes, {
      fitTo: { mode: 'width', value: Math.max(1, Math.round(asset.width * scale)) },
      font: { fontBuffers },
    });
    const image = drawing.render();
    // The renderer passes over a GIF that it cannot decode.
    const isBlank = isGif && image.pixels.every((byte) => byte === 0);
    const bytes = image.asPng();
    image.free();
    drawing.free();
    return isBlank ? asset : { ...asset, mediaType: 'image/png', bytes };
  } catch {
    return asset;
  }
}

export async function withPrintablePictures(document: Document): Promise<Document> {
  const assets = Object.entries(document.assets ?? {});
  if (assets.every(([, asset]) => isBitmap(asset))) return document;
  renderer ??= loadRenderer();
  const resvg = await renderer;
  const printable = assets.map(([url, asset]) => [url, isBitmap(asset) ? asset : toPng(asset, resvg)]);
  return { ...document, assets: Object.fromEntries(printable) };
}
