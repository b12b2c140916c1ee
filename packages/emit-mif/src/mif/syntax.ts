// How MIF spells its values.
import { type Colour, controlPicture } from '@george/model';
import type { Medium } from '../flow/state.ts';

export const MIF: Medium = {
  name: 'a MIF file',
  rich: true,
  // FrameMaker gives control codes meanings of its own.
  lacking: /[^\P{Cc}\t\n\r]|\p{Cs}/gu,
  standIn: controlPicture,
};

const ESCAPES: Record<string, string> = { '\\': '\\\\', '>': '\\>', "'": '\\q', '`': '\\Q' };

/** The one escaper: all text reaches the file through it. */
export function quoted(text: string): string {
  return `\`${text.replace(/[\\>'`]/g, (character) => ESCAPES[character] ?? '')}'`;
}

export function points(...lengths: number[]): string {
  return lengths.map((length) => `${Number(length.toFixed(2))} pt`).join(' ');
}

export function yesNo(value: boolean | undefined): string {
  return value ? 'Yes' : 'No';
}

export function colourTag(colour: Colour): string {
  return quoted(`RGB ${colour.slice(1).toUpperCase()}`);
}

const MARKER_TYPES = { Index: 2, Hypertext: 8, 'Cross-Ref': 9 };

export function marker(type: keyof typeof MARKER_TYPES, text: string): string {
  return `<Marker <MType ${MARKER_TYPES[type]}> <MTypeName ${quoted(type)}> <MText ${quoted(text)}>>`;
}

/** A statement that holds others, each on its own line. */
export function group(name: string, statements: readonly string[]): string {
  return `<${name}\n${statements.map((statement) => ` ${statement}\n`).join('')}> # end of ${name}`;
}

const CHUNK_LENGTH = 1 << 16;

/** A `group` that grows with the manual. It is kept as bytes, which take a fraction of the memory of its strings. */
export class LongGroup {
  count = 0;
  private readonly name: string;
  private readonly chunks: Uint8Array[] = [];
  private pending: string;

  constructor(name: string) {
    this.name = name;
    this.pending = `<${name}\n`;
  }

  add(statement: string): void {
    this.count++;
    this.pending += ` ${statement}\n`;
    if (this.pending.length < CHUNK_LENGTH) return;
    this.chunks.push(Buffer.from(this.pending));
    this.pending = '';
  }

  /** With a line end after it. */
  bytes(): Uint8Array[] {
    return [...this.chunks, Buffer.from(`${this.pending}> # end of ${this.name}\n`)];
  }
}
