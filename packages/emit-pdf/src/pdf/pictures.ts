import type { Asset } from '@george/model';
import PDFDocument from 'pdfkit';
import type { PictureItem } from '../layout/pages.ts';

interface PictureFacts {
  /** In pixels. */
  width: number;
  height: number;
  /** As Exif numbers it. */
  orientation: number;
}

/** pdfkit has this method, but its published types lack it. */
interface OpensImages {
  openImage(bytes: Uint8Array): PDFKit.Mixins.ImageSrc & PictureFacts & { colorSpace?: string };
}

function tryPicture(asset: Asset): string | undefined {
  try {
    // A failure half way would spoil the real file.
    new PDFDocument({ font: '' }).image(Buffer.from(asset.bytes), 0, 0);
    return undefined;
  } catch {
    return 'the file is damaged';
  }
}

const faults = new WeakMap<Asset, string | undefined>();

export function pictureFault(asset: Asset): string | undefined {
  if (!faults.has(asset)) faults.set(asset, tryPicture(asset));
  return faults.get(asset);
}

/** For a picture that has no fault. Only a JPEG has a `jpegSpace`: the name of its colour space. */
export function describePicture({ bytes }: Asset): PictureFacts & { jpegSpace?: string } {
  const pdf = new PDFDocument({ font: '' }) as unknown as OpensImages;
  const { width, height, orientation, colorSpace } = pdf.openImage(bytes);
  return { width, height, orientation, jpegSpace: colorSpace };
}

/** Gives a function that draws pictures, and embeds each only once. */
export function pictureDrawer(pdf: PDFKit.PDFDocument): (picture: PictureItem) => void {
  const images = new Map<Asset, PDFKit.Mixins.ImageSrc>();
  return ({ asset, x, y, width, height }) => {
    const image = images.get(asset) ?? (pdf as unknown as OpensImages).openImage(asset.bytes);
    images.set(asset, image);
    pdf.image(image, x, y, { width, height });
  };
}
