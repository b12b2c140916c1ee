// The programming half of roff. It runs definitions, conditions and inclusions, and hands on the rest.
import type { Location, Report } from '@george/model';
import { Definitions, splitArguments, stored } from './definitions.ts';
import { evaluate } from './numbers.ts';

export interface SourceFile {
  file: string;
  text: string;
}

export interface InterpreterOptions {
  report: Report;
  /** Finds the file of `.so NAME` in the file `from`. */
  include?(name: string, from: string, report: Report): SourceFile | undefined;
  /** Whether the reader knows a macro without a definition. */
  isBuiltIn(name: string): boolean;
}

/** A line of text, or a call of a macro or request when it has a `name`. That of a lone dot is empty. */
export interface Line {
  source: string;
  place: Location;
  name?: string;
  args: string[];
}

interface Frame {
  lines: string[];
  next: number;
  /** The macro's name and arguments. It is empty for a file. */
  call: string[];
  file: string;
}

/** A page's own versions of these are for old formatters or another look, and would hide its structure. */
const STRUCTURAL = new Set(['TH', 'SH', 'SS', 'SB', 'TS', 'TE', 'T&']);
const CONTROL_LINE = /^[.'][ \t]*([^ \t\\]*)[ \t]*(.*)$/s;
const GROWTH = 20;

function braceBalance(source: string): number {
  let balance = 0;
  for (const [pair] of source.matchAll(/\\./g)) balance += pair === '\\{' ? 1 : pair === '\\}' ? -1 : 0;
  return balance;
}

/** A line less its comment, and whether the next line continues it. */
function uncommented(line: string): [text: string, continues: boolean] {
  for (let at = line.indexOf('\\'); at >= 0; at = line.indexOf('\\', at + 2)) {
    const kind = line.charAt(at + 1);
    if (kind === '"' || kind === '#' || kind === '') return [line.slice(0, at), kind !== '"'];
  }
  return [line, false];
}

export class Interpreter {
  private readonly definitions = new Definitions((name) =>
    this.warn('man-limit', `${name} is not expanded further: it calls itself, or gives too much text`),
  );
  private readonly options: InterpreterOptions;
  private readonly frames: Frame[] = [];
  /** For each `.ie` that awaits its `.el`, whether it held. */
  private readonly outcomes: boolean[] = [];
  private place: Location;

  constructor(source: SourceFile, options: InterpreterOptions) {
    this.options = options;
    this.place = { file: source.file, line: 1 };
    this.definitions.allowance += source.text.length * GROWTH;
    this.open(source.text, [], source.file);
  }

  /** The next line for the reader, until there are no more. */
  next(): Line | undefined {
    while (this.frames.length > 0) {
      const source = this.read();
      if (source === undefined) this.frames.pop();
      const line = source === undefined ? undefined : this.run(this.expand(source));
      if (line) return line;
    }
    return undefined;
  }

  private warn(code: string, message: string, place = this.place): void {
    this.options.report({ ...place, level: 'warning', code, message });
  }

  private open(text: string, call: string[], file: string): void {
    const lines = text.split(/\r?\n/);
    if (lines.at(-1) === '') lines.pop();
    this.frames.push({ lines, next: 0, call, file });
  }

  /** The next whole line of the innermost file or macro. */
  private read(): string | undefined {
    const frame = this.frames.at(-1);
    if (!frame || frame.next >= frame.lines.length) return undefined;
    if (frame.call.length === 0) this.place = { file: frame.file, line: frame.next + 1 };
    let whole = '';
    while (frame.next < frame.lines.length) {
      const [text, continues] = uncommented(frame.lines[frame.next++] ?? '');
      whole += text;
      if (!continues) break;
    }
    return whole;
  }

  private expand(source: string): string {
    this.definitions.missing.clear();
    return this.definitions.expand(source, this.frames.at(-1)?.call ?? []);
  }

  private run(whole: string): Line | undefined {
    const chosen = this.choose(whole);
    if (chosen === undefined) return undefined;
    const source = chosen.replace(/\\./g, (pair) => (pair === '\\{' || pair === '\\}' ? '' : pair));
    if (source !== whole && source.trim() === '') return undefined;
    const [, name, rest = ''] = CONTROL_LINE.exec(source) ?? [];
    if (name && this.obey(name, rest)) return undefined;
    for (const missing of this.definitions.missing) {
      this.warn('man-undefined-string', `the string ${missing} is not defined`);
    }
    return { source, place: this.place, name, args: splitArguments(rest) };
  }

  /** What is left of a line after its conditions, if they hold. */
  private choose(whole: string): string | undefined {
    let source = whole;
    for (;;) {
      const [head, name] = /^[.'][ \t]*(if|ie|el|while|nop|do)(?![^ \t\\!(])[ \t]*/.exec(source) ?? [];
      if (head === undefined) return source;
      source = (name === 'do' ? '.' : '') + source.slice(head.length);
      if (name === 'do' || name === 'nop') continue;
      const { holds, rest } =
        name === 'el'
          ? { holds: this.outcomes.pop() === false, rest: source }
          : this.definitions.test(source, this.options.isBuiltIn);
      if (name === 'ie') this.outcomes.push(holds);
      if (name === 'while' && holds) this.warn('man-unsupported', 'the body of .while is run only once');
      if (!holds) return this.skip(rest);
      source = rest.replace(/^[ \t]*(?:\\\{[ \t]*)?/, '');
    }
  }

  private skip(rest: string): undefined {
    const start = this.place;
    for (let open = braceBalance(rest); open > 0; ) {
      const source = this.read();
      if (source === undefined) {
        this.warn('man-unclosed', 'this \\{ is never closed, so all after it is left out', start);
        break;
      }
      open += braceBalance(source);
    }
    return undefined;
  }

  /** The lines up to `..`, or up to the macro `end`. */
  private body(request: string, end: string): string {
    const start = this.place;
    let body = '';
    for (let source = this.read(); source !== undefined; source = this.read()) {
      if (CONTROL_LINE.exec(source.replace(/^\\\./, '.'))?.[1] === end) return body;
      if (request !== 'ig') body += `${stored(this.expand(source))}\n`;
    }
    this.warn('man-unclosed', `this .${request} is never closed, so all after it is left out`, start);
    return body;
  }

  /** Gives false for a request or macro that is the reader's. */
  private obey(name: string, rest: string): boolean {
    const macro = STRUCTURAL.has(name) ? undefined : this.definitions.texts.get(name);
    if (macro !== undefined) {
      if (this.definitions.afford(`.${name}`, macro.length, this.frames.length)) {
        this.open(macro, [name, ...splitArguments(rest)], this.place.file);
      }
      return true;
    }
    const [, first = '', value = ''] = /^(\S*)[ \t]*(.*)$/s.exec(rest) ?? [];
    const frame = this.frames.at(-1);
    if (name === 'so') this.include(first);
    else if (name === 'ig') this.body(name, first || '.');
    else if (name === 'shift') frame?.call.splice(1, first ? evaluate(first).value : 1);
    else if (name === 'return' && frame?.call.length) frame.next = frame.lines.length;
    else return this.define(name, first, value) || this.count(name, first, value);
    return true;
  }

  private define(request: string, name: string, value: string): boolean {
    const { texts } = this.definitions;
    const other = value.trim();
    const earlier = request.startsWith('a') ? (texts.get(name) ?? '') : '';
    if (/^[ad]s1?$/.test(request)) texts.set(name, earlier + stored(value.replace(/^"/, '')));
    else if (/^(?:de|am)1?$/.test(request)) {
      const body = this.body(request, other || '.');
      const extendsBuiltIn = request.startsWith('a') && !texts.has(name) && this.options.isBuiltIn(name);
      if (!extendsBuiltIn) texts.set(name, earlier + body);
    } else if (request === 'rm') for (const each of [name, ...splitArguments(value)]) texts.delete(each);
    else if (request === 'als') texts.set(name, texts.get(other) ?? `.${other} \\$@\n`);
    else if (request === 'rn') {
      texts.set(other, texts.get(name) ?? (this.options.isBuiltIn(name) ? `.${name} \\$@\n` : ''));
      texts.delete(name);
    } else if (/^(?:di|da|boxa?)$/.test(request)) {
      // Diverted text is set where it is written, so recalling it adds nothing.
      if (name) texts.set(name, '');
    } else return false;
    return true;
  }

  private count(request: string, name: string, source: string): boolean {
    const { registers, steps } = this.definitions;
    if (request === 'rr') registers.delete(name);
    if (request !== 'nr') return request === 'rr';
    const { value, end } = evaluate(source);
    registers.set(name, value + (/^[-+]/.test(source) ? (registers.get(name) ?? 0) : 0));
    if (source.slice(end).trim()) steps.set(name, evaluate(source.slice(end).trim()).value);
    return true;
  }

  private include(name: string): void {
    const found = this.options.include?.(name, this.place.file, this.options.report);
    if (!found) this.warn('man-missing-file', `cannot include ${name}`);
    else if (this.frames.some(({ file, call }) => file === found.file && call.length === 0)) {
      this.warn('man-limit', `${name} includes itself`);
    } else if (this.definitions.afford(name, found.text.length / GROWTH, this.frames.length)) {
      this.open(found.text, [], found.file);
    }
  }
}
