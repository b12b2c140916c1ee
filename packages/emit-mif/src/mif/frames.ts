// Anchored frames: pictures, which stay files of their own, and diagrams.
import {
  type Asset,
  type Diagram,
  type DiagramBox,
  FileNames,
  type OutputFile,
  type Theme,
} from '@george/model';
import { fontProperties } from './catalogues.ts';
import { RECTS } from './pages.ts';
import { colourTag, LongGroup, points, quoted } from './syntax.ts';

const FOLDER = 'manual-mif';
const EXTENSIONS: Record<Asset['mediaType'], string> = {
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/gif': 'gif',
  'image/svg+xml': 'svg',
};
/** How far below the middle of a box its label's baseline lies, as a share of the font's size. */
const BASELINE = 0.35;

export class Frames {
  readonly statements = new LongGroup('AFrames');
  readonly files = new Map<string, OutputFile>();
  private readonly names = new FileNames();
  private readonly theme: Theme;

  constructor(theme: Theme) {
    this.theme = theme;
  }

  /** Gives the anchor. */
  picture(url: string, asset: Asset, scale: number): string {
    const stem = this.names.stemFor(url);
    const extension = `.${EXTENSIONS[asset.mediaType]}`;
    const name = stem.endsWith(extension) ? stem : `${this.names.stemFor(`${url}\0`)}${extension}`;
    this.files.set(name, { path: `${FOLDER}/${name}`, content: asset.bytes });
    const size = [asset.width * scale, asset.height * scale];
    const file = `<ImportObFileDI ${quoted(`<c>${FOLDER}<c>${name}`)}>`;
    return this.add(size, [
      `<ImportObject <Pen 15> <Fill 15> ${file} <ShapeRect ${points(0, 0, ...size)}> <ImportObFixedSize Yes>>`,
    ]);
  }

  drawing({ width, height, fontSize, boxes, arrows }: Diagram, scale: number): string {
    const lines = arrows.map((arrow) => {
      const corners = arrow.points.map(({ x, y }) => `<Point ${points(x * scale, y * scale)}>`);
      const pen = `<Pen 0> <Fill 15> <PenWidth 0.5 pt> <ObColor ${colourTag(this.theme.colours.muted)}>`;
      const head =
        '<HeadCap ArrowHead> <TailCap Butt> <ArrowStyle <TipAngle 20> <BaseAngle 90> <Length 5 pt> <HeadType Filled> <ScaleHead No>>';
      return `<PolyLine ${pen} ${head} <NumPoints ${corners.length}> ${corners.join(' ')}>`;
    });
    const shapes = boxes.flatMap((box) => this.box(box, fontSize, scale));
    return this.add([width * scale, height * scale], [...lines, ...shapes]);
  }

  private box({ x, y, width, height, label, focus }: DiagramBox, fontSize: number, scale: number): string[] {
    const { colours, fonts } = this.theme;
    const at = (...lengths: number[]): string => points(...lengths.map((length) => length * scale));
    const pen = `<Pen 0> <Fill 15> <PenWidth ${focus ? 1.25 : 0.5} pt> <ObColor ${colourTag(focus ? colours.accent : colours.muted)}>`;
    const font = fontProperties({
      typeface: fonts.heading,
      size: fontSize * scale,
      colour: colours.text,
      bold: false,
      italic: false,
    });
    const origin = at(x + width / 2, y + height / 2 + fontSize * BASELINE);
    return [
      `<Rectangle ${pen} <ShapeRect ${at(x, y, width, height)}>>`,
      `<TextLine <TLOrigin ${origin}> <TLAlignment Center> <Font <FTag \`'> ${font}> <String ${quoted(label)}>>`,
    ];
  }

  private add(size: number[], objects: string[]): string {
    const id = RECTS.body + 1 + this.statements.count;
    const head = `<Frame <ID ${id}> <Pen 15> <Fill 15> <ShapeRect ${points(0, 0, ...size)}> <FrameType Inline> <BLOffset 0 pt>`;
    this.statements.add(`${[head, ...objects].join('\n  ')}\n >`);
    return `<AFrame ${id}>`;
  }
}
