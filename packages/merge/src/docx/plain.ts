// Patterns for the commonest elements in their commonest forms, which hold most of a file's tags. The scan
// passes each in one step, and reads any other form tag by tag, to the same effect.

/** Empty elements that mean nothing to the scan. */
const SETTINGS = String.raw`(?:<w:(?!rPrChange|pStyle|outlineLvl|sectPr|del\b)\w+(?: [\w:]+="[^"<]*"){0,20} ?/>){0,40}`;
const RUN_FORMAT = `(?:<w:rPr>${SETTINGS}</w:rPr>)?`;
const SPACE = '(?: xml:space="preserve")?';

/** The format of a run, a table, a row or a cell. */
export const PLAIN_FORMAT = new RegExp(
  `<(w:(?:rPr|t(?:bl|r|c)Pr|tblGrid))>${SETTINGS}(?:<w:tcBorders>${SETTINGS}</w:tcBorders>${SETTINGS})?</\\1>`,
  'y',
);

/** The format of a paragraph. The group is its style. */
export const PLAIN_PROPERTIES = new RegExp(
  String.raw`<w:pPr><w:pStyle w:val="(\w+)" ?/>${SETTINGS}${RUN_FORMAT}</w:pPr>`,
  'y',
);

/** The groups are its text, the type of its field character, and its instruction, still encoded. All are ASCII. */
export const PLAIN_RUN = new RegExp(
  String.raw`<w:r(?: w:rsid\w+="\w*"){0,3}>${RUN_FORMAT}(?:${[
    String.raw`<w:t${SPACE}>([^<&\x80-\xff]*)</w:t>`,
    String.raw`<w:fldChar w:fldCharType="(\w+)"(?: ?/>|></w:fldChar>)`,
    String.raw`<w:instrText${SPACE}>([^<\x80-\xff]*)</w:instrText>`,
  ].join('|')})?</w:r>`,
  'y',
);
