// The next complete declaration in C source, as it was typed. A parser would give it re-spaced and bodiless.
import { codeText } from '../lines.ts';
import { withoutTabs } from '../txt2man/sections.ts';

const TOKEN = /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\w+|\S/g;
const DEFINE = /^[ \t]*#[ \t]*define\b(?:\\\n|.)*/;
const PREAMBLE = /(?:[ \t]*(?:#(?![ \t]*define\b)(?:\\\n|.)*|\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/[ \t]*)\n)*/y;
const OLD_STYLE_HEAD = /\w\s*\(\s*\w+(?:\s*,\s*\w+)*\s*\)\s*$/;
const ATTRIBUTE = /^(?:__\w+|_Alignas|alignas|typeof|_Atomic)$/;

function tidy(declaration: string): string {
  return codeText(declaration.split('\n').map(withoutTabs));
}

function closed(head: string): string {
  return tidy(`${head.trimEnd()};`);
}

/** `int f(a, b) int a; char *b; {` declares its parameters between the parenthesis and the body. */
function oldStyle(source: string, headEnd: number): string | undefined {
  if (!OLD_STYLE_HEAD.test(source.slice(Math.max(headEnd - 500, 0), headEnd))) return undefined;
  const body = source.indexOf('{', headEnd);
  const between = source.slice(headEnd, Math.max(body, 0)).replace(/\/\*.*?\*\//g, '');
  const declaresOnly = /^\s*\w/.test(between) && between.trimEnd().endsWith(';') && !/__|\n\n/.test(between);
  return declaresOnly ? tidy(source.slice(0, body)) : undefined;
}

function statement(source: string): string | undefined {
  let depth = 0;
  let last = { text: '', end: 0 };
  let isFunction = false;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (/^\/[*/]/.test(token)) continue;
    if (depth === 0) {
      if (token === ';') return tidy(source.slice(0, index + 1));
      // Neither a function's body nor a variable's value is part of its interface.
      if (token === '=' || (token === '{' && isFunction)) return closed(source.slice(0, last.end));
      if (token === '(' && !ATTRIBUTE.test(last.text)) isFunction = true;
    }
    if ('({['.includes(token)) depth++;
    else if (')}]'.includes(token) && --depth < 0) return undefined;
    last = { text: token, end: index + token.length };
    const old = token === ')' && depth === 0 ? oldStyle(source, last.end) : undefined;
    if (old) return old;
  }
  return undefined;
}

/** `source` starts on the line after a comment. Conditionals and other comments may come first; a blank line may not. */
export function nextDeclaration(source: string): string | undefined {
  PREAMBLE.lastIndex = 0;
  const rest = source.slice(PREAMBLE.exec(source)?.[0].length);
  if (/^[ \t]*(?:\n|$)/.test(rest)) return undefined;
  const macro = DEFINE.exec(rest)?.[0];
  return macro === undefined ? statement(rest) : tidy(macro);
}
