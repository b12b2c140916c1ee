import { type Directive, spell } from './tokens.ts';

/** The `#ifndef X` directives that go on to define X. Neither kind is a condition worth showing. */
export interface Guards {
  /** Include guards, and their `#define`s. */
  include: Set<Directive>;
  /** Those that give a macro its default. */
  defaults: Set<Directive>;
  /** Whether it says `#pragma once`. */
  once: boolean;
}

const GUARD_NAME = /_(?:h|hh|hpp|hxx|inl|inc)_*$|included/i;

export function opensConditional({ name }: Directive): boolean {
  return name === 'if' || name === 'ifdef' || name === 'ifndef';
}

export function continuesConditional({ name }: Directive): boolean {
  return name === 'else' || name === 'elif' || name === 'elifdef' || name === 'elifndef';
}

export function findGuards(directives: readonly Directive[]): Guards {
  const once = directives.some(({ name, tokens }) => name === 'pragma' && tokens[0]?.text === 'once');
  const guards: Guards = { include: new Set(), defaults: new Set(), once };
  const significant = directives.filter(({ name }) => name !== 'pragma');
  const open: { test: Directive; name: string | undefined; define?: Directive }[] = [];
  for (const directive of significant) {
    if (opensConditional(directive)) open.push({ test: directive, name: absentName(directive) });
    else if (directive.name === 'define') {
      const group = open.findLast(({ name }) => name === directive.tokens[0]?.text);
      if (group) group.define ??= directive;
    } else if (continuesConditional(directive)) {
      const group = open.at(-1);
      if (group) group.name = undefined;
    } else if (directive.name === 'endif') {
      const { test, define } = open.pop() ?? {};
      if (!test || !define) continue;
      const wrapsFile = test === significant[0] && directive === significant.at(-1);
      if (isGuard(define, wrapsFile && directive.line > define.line + 1))
        guards.include.add(test).add(define);
      else guards.defaults.add(test);
    }
  }
  // A file that was cut short still has its guard.
  const [unclosed] = open;
  if (unclosed?.define && isGuard(unclosed.define, false))
    guards.include.add(unclosed.test).add(unclosed.define);
  return guards;
}

function absentName({ name, tokens }: Directive): string | undefined {
  if (name === 'ifndef') return tokens[0]?.text;
  return name === 'if' ? /^! ?defined ?\(? ?(\w+) ?\)?$/.exec(spell(tokens))?.[1] : undefined;
}

function isGuard({ tokens }: Directive, wrapsFile: boolean): boolean {
  const [name, value] = tokens;
  const isFlag = !value || (tokens.length === 2 && (value.text === '1' || value.text === name?.text));
  return isFlag && (wrapsFile || GUARD_NAME.test(name?.text ?? ''));
}
