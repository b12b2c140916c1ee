import type { Diagnostic, RawComment } from '@george/model';
import { type Complete, type Declared, NO_NAMES } from '../parse/declared.ts';
import type { ParsedFile } from '../parse/file.ts';
import type { CodeSymbol, Parameter, Span } from '../symbols.ts';

// What one file declares, as a flat JSON array. Without the names of fields it is a quarter of the size, and
// several times quicker to write. The writer and the reader take the fields in the same order.

/** Call it before the symbols are unified, which changes them. */
export function encode(parsed: ParsedFile, path: string): Buffer {
  const writer = new Writer(path);
  writer.values.push(parsed.usings, parsed.messages);
  writer.comments(parsed.comments);
  writer.declarations(parsed.declared);
  return Buffer.from(JSON.stringify(writer.values));
}

export function decode(record: Uint8Array, path: string): ParsedFile {
  const text = Buffer.from(record.buffer, record.byteOffset, record.length).toString();
  const reader = new Reader(JSON.parse(text), path);
  return {
    usings: reader.next<string[][]>(),
    messages: reader.next<Diagnostic[]>(),
    comments: reader.comments(),
    declared: reader.declarations(),
  };
}

/** 0 stands for what is absent, empty or usual. */
class Writer {
  readonly values: unknown[] = [];

  constructor(private readonly path: string) {}

  declarations(all: readonly Declared[]): void {
    this.values.push(all.length);
    for (let at = 0; at < all.length; at++) {
      const declared = all[at] as Declared;
      const { qualifier, conditions } = declared;
      this.symbol(declared.symbol);
      this.values.push(qualifier.length && qualifier);
      this.declarations(declared.members);
      this.values.push(+declared.isDefinition, conditions.length && conditions, declared.chainDepth ?? -1);
      this.values.push(+declared.likely, declared.overload, +declared.namesOwnTag);
    }
  }

  comments(all: readonly RawComment[]): void {
    this.values.push(all.length);
    for (let at = 0; at < all.length; at++) {
      const { text, file, line, column, placement, marked } = all[at] as RawComment;
      this.values.push(text, file === this.path ? 0 : file, line, column, placement, +marked);
    }
  }

  private symbol(symbol: CodeSymbol): void {
    const { values } = this;
    const { file, layout, templateParameters, traits } = symbol;
    values.push(symbol.shortName, symbol.kind, symbol.language, file === this.path ? 0 : file);
    values.push(symbol.line, symbol.column, symbol.signature);
    values.push(layout.template ?? 0, layout.name ?? 0, layout.parameters);
    this.parameters(symbol.parameters);
    values.push(templateParameters ?? 0, symbol.type ?? 0, symbol.value ?? 0, symbol.access ?? 0);
    values.push(traits, symbol.bases ?? 0, symbol.calls ?? 0);
    this.comments(symbol.comments);
  }

  private parameters(all: readonly Parameter[]): void {
    this.values.push(all.length);
    for (let at = 0; at < all.length; at++) {
      const { name, type, defaultValue, comments } = all[at] as Parameter;
      this.values.push(name, type, defaultValue ?? 0, comments ?? 0);
    }
  }
}

class Reader {
  private at = 0;

  constructor(
    private readonly values: readonly unknown[],
    private readonly path: string,
  ) {}

  next<Value>(): Value {
    return this.values[this.at++] as Value;
  }

  declarations(): Declared[] {
    const all = new Array<Declared>(this.next<number>());
    for (let at = 0; at < all.length; at++) {
      all[at] = {
        symbol: this.symbol(),
        qualifier: this.next<string[] | 0>() || NO_NAMES,
        members: this.declarations(),
        isDefinition: this.next() === 1,
        conditions: this.next<string[] | 0>() || NO_NAMES,
        chainDepth: this.optional(-1),
        likely: this.next() === 1,
        overload: this.next(),
        namesOwnTag: this.next() === 1,
      };
    }
    return all;
  }

  comments(): RawComment[] {
    const all = new Array<RawComment>(this.next<number>());
    for (let at = 0; at < all.length; at++) {
      all[at] = {
        text: this.next(),
        file: this.optional<string>() ?? this.path,
        line: this.next(),
        column: this.next(),
        placement: this.next(),
        marked: this.next() === 1,
      };
    }
    return all;
  }

  private optional<Value>(absent = 0): Value | undefined {
    const value = this.values[this.at++];
    return value === absent ? undefined : (value as Value);
  }

  private symbol(): Complete<CodeSymbol> {
    const shortName = this.next<string>();
    return {
      kind: this.next(),
      name: shortName,
      shortName,
      language: this.next(),
      file: this.optional<string>() ?? this.path,
      line: this.next(),
      column: this.next(),
      signature: this.next(),
      layout: {
        template: this.optional<Span>(),
        name: this.optional<Span>(),
        parameters: this.next<Span[]>(),
      },
      parameters: this.parameters(),
      templateParameters: this.optional(),
      type: this.optional(),
      value: this.optional(),
      access: this.optional(),
      traits: this.next(),
      bases: this.optional(),
      calls: this.optional(),
      condition: undefined,
      comments: this.comments(),
      members: [],
    };
  }

  private parameters(): Parameter[] {
    const all = new Array<Parameter>(this.next<number>());
    for (let at = 0; at < all.length; at++) {
      const parameter: Parameter = { name: this.next(), type: this.next() };
      const defaultValue = this.optional<string>();
      const comments = this.optional<RawComment[]>();
      if (defaultValue !== undefined) parameter.defaultValue = defaultValue;
      if (comments) parameter.comments = comments;
      all[at] = parameter;
    }
    return all;
  }
}
