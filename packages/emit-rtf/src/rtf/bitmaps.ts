// RTF has no place for SVG or GIF, so such pictures become PNG.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Asset, Document, Report } from '@george/model';

type Renderer = typeof import('@resvg/resvg-wasm');

const SVG_PIXELS_PER_POINT = 3;
const GIF_PIXELS_PER_POINT = 96 / 72;
const MOST_PIXELS = 2000;

const require = createRequire(import.meta.url);
let started: Promise<Renderer> | undefined;

/** The renderer may be started only once, so this is its CommonJS copy, which no other format starts. */
async function start(): Promise<Renderer> {
  const renderer: Renderer = require('@resvg/resvg-wasm');
  await renderer.initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return renderer;
}

function isBitmap({ mediaType }: Asset): boolean {
  return mediaType === 'image/png' || mediaType === 'image/jpeg';
}

function rendered(asset: Asset, renderer: Renderer): Asset {
  const { width, height } = asset;
  const isSvg = asset.mediaType === 'image/svg+xml';
  const svg = isSvg
    ? asset.bytes
    : `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}"><image width="100%" height="100%" href="data:image/gif;base64,${Buffer.from(asset.bytes).toString('base64')}"/></svg>`;
  const zoom = Math.min(
    isSvg ? SVG_PIXELS_PER_POINT : GIF_PIXELS_PER_POINT,
    MOST_PIXELS / width,
    MOST_PIXELS / height,
  );
  const image = new renderer.Resvg(svg, {
    fitTo: { mode: 'width', value: Math.ceil(width * zoom) },
    font: { fontBuffers: [readFileSync(require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'))] },
  }).render();
  return { ...asset, mediaType: 'image/png', bytes: image.asPng() };
}

/** A picture that cannot be drawn is reported and left out, so that its description shows. */
export async function withBitmaps(document: Document, report: Report): Promise<Document> {
  const assets = Object.entries(document.assets ?? {});
  if (assets.every(([, asset]) => isBitmap(asset))) return document;
  started ??= start();
  const renderer = await started;
  const drawn = assets.flatMap(([url, asset]) => {
    try {
      return [[url, isBitmap(asset) ? asset : rendered(asset, renderer)]];
    } catch {
      const message = 'this picture cannot be drawn for RTF; its description stands in its place';
      report({ file: url, level: 'warning', code: 'unreadable-picture', message });
      return [];
    }
  });
  return { ...document, assets: Object.fromEntries(drawn) };
}
