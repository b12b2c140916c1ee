const SPECIAL = /[\\{}]|[^ -~]/;

/** The one escaper. Its result is 7-bit, and needs `\uc1` to be in force. */
export function escapeRtf(text: string): string {
  if (!SPECIAL.test(text)) return text;
  return text.replace(/[\\{}]|[^ -~]/g, (character) => {
    const code = character.charCodeAt(0);
    if (code > 0x1f && code < 0x7f) return `\\${character}`;
    // The number is a signed UTF-16 unit. Some readers skip too much after a bare `?`.
    return `\\u${code > 0x7fff ? code - 0x10000 : code}\\'3f`;
  });
}

/** A name in one of the header's tables, where a semicolon would end it. */
export function tableName(name: string): string {
  return `${escapeRtf(name).replaceAll(';', "\\'3b")};`;
}

/** A control word with its number, or nothing when there is none. */
export function word(name: string, value: number | undefined): string {
  return value === undefined ? '' : `\\${name}${Math.round(value)}`;
}

export function flag(name: string, isSet: boolean | undefined): string {
  return isSet ? `\\${name}` : '';
}

/** All of a field up to its result, which `FIELD_END` follows. */
export function fieldStart(instruction: string): string {
  return `{\\field{\\*\\fldinst ${escapeRtf(instruction)}}{\\fldrslt `;
}

export const FIELD_END = '}}';
