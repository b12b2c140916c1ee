// A page in mdoc(7) is not formatted, but its words are kept: each line becomes the nearest line of man(7).
import type { Line } from './interpreter.ts';

const RENAMED = new Map(Object.entries({ Dt: 'TH', Sh: 'SH', Ss: 'SS', Pp: 'PP', Lp: 'PP', Xr: 'MR' }));
const LAYOUT = new Map(
  Object.entries({ Bl: 'PP', El: 'PP', Bd: 'nf', Ed: 'fi', Bk: 'ad', Sm: 'ad', Bf: 'ad' }),
);
const CALLABLE =
  /^(?:A[cdnoqr]|B[coq]|C[dm]|D[coqv]|E[cmorv]|F[acnot]|Ic|L[ik]|M[st]|N[mos]|O[cop]|P[acfoq]|Q[cloq]|S[coqxy]|T[an]|V[at]|X[cor])$/;

export function isMdoc({ name }: Line): boolean {
  return name === 'Dd' || name === 'Dt';
}

/** Gives a function that translates the lines of one page. */
export function mdocTranslator(): (line: Line) => Line {
  let pageName = '';
  return (line) => {
    const { name = '', args } = line;
    if (!/^(?:[A-Z][a-z1]{1,2}|%[A-Z])$/.test(name)) return line;
    if (name === 'Nm') pageName ||= args[0] ?? '';
    const layout = LAYOUT.get(name);
    if (layout) return { ...line, name: layout, args: [] };
    if (name === 'Xr') return { ...line, name: 'MR' };
    const words = args
      .map((word, index) => ((args[index - 1] ?? name) === 'Fl' ? `-${word}` : word))
      .filter((word) => word !== 'Fl' && !CALLABLE.test(word));
    if (name === 'Nm' && !/^\w/.test(words[0] ?? '')) words.unshift(pageName);
    if (name === 'Nd') words.unshift('-');
    if (name === 'It') return { ...line, name: 'IP', args: [words.join(' ') || '•'] };
    return { ...line, name: RENAMED.get(name) ?? 'R', args: words };
  };
}
