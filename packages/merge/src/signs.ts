// What Word files and RTF files share: how a mark's comment, and a bookmark that no person made, are known.

/** Word can make every author "Author", so a mark's comment is known by its last words. */
export const SIGNATURE = '[george]';
/** The first release signed nothing, and its comments end in these. */
export const ENDINGS = [
  SIGNATURE,
  'Reject or delete the marked text to keep yours; or accept it and delete yours.',
  'Move or delete your text, or keep it; then reject or delete the mark.',
];

/** Word hides names that start with `_`, and makes OLE_LINK when text is copied. The rest are those of Google Docs. */
export const AUTOMATIC = /^(?:_|OLE_LINK\d+$|bookmark=|(?:id|kix|h)\.\w+$)/;
