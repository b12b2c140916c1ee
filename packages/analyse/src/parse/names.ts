import type { Code, Range } from './code.ts';

/** A name with its qualifiers and template arguments: `std::vector<int>::size`, `Box::operator==`. */
export interface Name extends Range {
  segments: Range[];
  form: 'plain' | 'destructor' | 'operator' | 'conversion';
}

/** Stops before a `::` that no name follows, as in a pointer to a member. */
export function readName(code: Code, from: number): Name | undefined {
  const to = from + 1;
  const next = code.text(to);
  // Most names are one word.
  if (next !== '::' && next !== '<' && code.isWord(from) && code.text(from) !== 'operator')
    return { from, to, segments: [{ from, to }], form: 'plain' };
  const name: Name = { from, to: from, segments: [], form: 'plain' };
  let at = code.text(from) === '::' ? from + 1 : from;
  for (;;) {
    if (at > from && code.text(at) === 'template') at++;
    const start = at;
    if (code.cpp && code.text(at) === 'operator') at = readOperator(code, at + 1, name);
    else if (code.text(at) === '~' && code.isWord(at + 1)) {
      name.form = 'destructor';
      at += 2;
    } else if (code.isWord(at)) at++;
    else break;
    if (code.text(at) === '<') at = code.afterAngles(at) || at;
    name.segments.push({ from: start, to: at });
    name.to = at;
    if (code.text(at++) !== '::' || name.form !== 'plain') break;
  }
  return name.segments.length > 0 ? name : undefined;
}

function readOperator(code: Code, start: number, name: Name): number {
  const first = code.text(start);
  const isConversion = (code.isWord(start) || first === '::') && !/^(?:new|delete|co_await)$/.test(first);
  name.form = isConversion ? 'conversion' : 'operator';
  if (first === '(') return start + 2;
  let at = start;
  while (!/^[(;{}]?$/.test(code.text(at))) {
    if (code.text(at) === 'decltype') at++;
    at = isConversion ? code.skipWithAngles(at) : at + 1;
  }
  return at;
}

/** Spelt one way however it was spaced, so that names can be compared: `operator==`, `hash<const char*>`. */
export function canonical(code: Code, indices: readonly number[]): string {
  let text = '';
  let afterWord = false;
  for (let at = 0; at < indices.length; at++) {
    const token = code.token(indices[at] as number);
    const isWord = token.kind === 'word' || token.kind === 'number';
    text +=
      (afterWord && isWord ? ' ' : '') + (token.text === ',' && text !== 'operator' ? ', ' : token.text);
    afterWord = isWord;
  }
  return text;
}

export function segmentsOf(code: Code, name: Name): string[] {
  return name.segments.map((segment) =>
    segment.to === segment.from + 1 && !code.isOmitted(segment.from)
      ? code.text(segment.from)
      : canonical(code, code.shown(segment)),
  );
}

export function withoutArguments(name: string): string {
  return !name.includes('<') || /^operator\b/.test(name) ? name : name.replace(/<.*/, '');
}
