/** Edits between two words, where swapping neighbours counts as one. */
function distance(from: string, to: string): number {
  const width = to.length + 1;
  const table = new Uint32Array((from.length + 1) * width);
  const at = (i: number, j: number): number => table[i * width + j] ?? 0;
  for (let i = 0; i <= from.length; i++) {
    for (let j = 0; j <= to.length; j++) {
      let best = i + j;
      if (i > 0 && j > 0) {
        best = Math.min(
          at(i - 1, j) + 1,
          at(i, j - 1) + 1,
          at(i - 1, j - 1) + Number(from[i - 1] !== to[j - 1]),
        );
      }
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        best = Math.min(best, at(i - 2, j - 2) + 1);
      }
      table[i * width + j] = best;
    }
  }
  return at(from.length, to.length);
}

function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 100);
  return known
    .map((name) => ({ name, edits: distance(typed, name.toLowerCase()) }))
    .filter(({ name, edits }) => edits <= Math.max(1, name.length / 3) || typed.startsWith(name))
    .sort((a, b) => a.edits - b.edits)[0]?.name;
}

/** `unknown format 'dcox'; did you mean 'docx'?`, or all the choices when none is near. */
export function unknownName(what: string, word: string, known: readonly string[]): string {
  const guess = nearest(word, known);
  const advice = guess ? `did you mean '${guess}'?` : `choose from ${known.join(', ')}`;
  return `unknown ${what} '${word}'; ${advice}`;
}
