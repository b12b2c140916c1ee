export type Reference = PDFKit.PDFKitReference;

/** pdfkit writes a primitive string as a name, and a boxed one as an escaped string. */
export function pdfString(value: string): object {
  return Object(value);
}

/** Writes a dictionary, with a stream if there are bytes. */
export function addObject(pdf: PDFKit.PDFDocument, dictionary: object, bytes?: Uint8Array): Reference {
  const reference = pdf.ref(dictionary);
  reference.end(bytes);
  return reference;
}
