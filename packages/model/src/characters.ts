// How the formats name and show the characters that they cannot print.

const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}]/gu;
const CONTROL_PICTURES = 0x2400;

/** As it stands after `U+`. */
export function hexCode(codePoint: number): string {
  return codePoint.toString(16).toUpperCase().padStart(4, '0');
}

/** What shows in place of a control character or half a surrogate pair. */
export function controlPicture(character: string): string {
  return character < ' ' ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : '\ufffd';
}

/** Keeps tabs and line ends, which become `\n`. */
export function withControlPictures(text: string): string {
  return /[^\n -~]/.test(text) ? text.replace(/\r\n?/g, '\n').replace(UNPRINTABLE, controlPicture) : text;
}
