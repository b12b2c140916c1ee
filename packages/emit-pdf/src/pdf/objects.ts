export type Reference = PDFKit.PDFKitReference;

/** pdfkit writes a primitive string as a name, and a boxed one as an escaped string. */
export function pdfString(value: string): object {
  return Object(value);
}

/** A string in the file's syntax. Only for addresses and anchors, which are ASCII. */
export function literal(value: string): string {
  return `(${value.replace(/[\\()]/g, '\\$&')})`;
}

class Written {
  readonly source: string;
  readonly [Symbol.toStringTag] = 'Written';

  constructor(source: string) {
    this.source = source;
  }

  toString(): string {
    return this.source;
  }
}

/** An object that pdfkit copies into the file as it stands. Its own conversion is slow for thousands of links. */
export function written(source: string): object {
  return new Written(source);
}

/** Writes a dictionary, with a stream if there are bytes. */
export function addObject(pdf: PDFKit.PDFDocument, dictionary: object, bytes?: Uint8Array): Reference {
  const reference = pdf.ref(dictionary);
  reference.end(bytes);
  return reference;
}
