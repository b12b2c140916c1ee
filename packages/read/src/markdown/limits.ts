// remark takes quadratic time, or overflows the stack, on some shapes that no real document has.

const DEEPEST_CONTAINERS = 40;
const MOST_SIGNS_IN_A_PARAGRAPH = 2000;
const CONTAINER_MARKERS = new RegExp(
  String.raw`^(?:[ \t]*(?:>|[-*+][ \t]|\d{1,9}[.)][ \t])){${DEEPEST_CONTAINERS}}(?![-* ]*$)`,
);
const STARTS_BLOCK = /^[ \t>]*(?:$|[-*+|] |\d+[.)] |#|\[[^\]]*\]: )/;

/** The first line at which a file becomes such a shape, if there is one. */
export function findExcess(source: string): number | undefined {
  let signs = 0;
  let inFence = false;
  for (const [index, line] of source.split('\n').entries()) {
    if (/^ *(?:```[^`]*$|~~~)/.test(line)) inFence = !inFence;
    if (inFence) continue;
    if (STARTS_BLOCK.test(line) || line.startsWith('|')) signs = 0;
    signs += line.match(/[*~[\]`<]|(?<![a-z\d])_|_(?![a-z\d])/gi)?.length ?? 0;
    if (signs > MOST_SIGNS_IN_A_PARAGRAPH || CONTAINER_MARKERS.test(line)) return index + 1;
  }
  return undefined;
}
