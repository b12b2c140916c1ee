export function characterReference(letter: string): string {
  return `&#${letter.codePointAt(0)};`;
}

/** Text as the content of an HTML or XML element. */
export function escapeMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
