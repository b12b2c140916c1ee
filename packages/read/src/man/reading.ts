// Joins the two halves of roff, for a reader that adds the macros which give a file its structure.
import type { Location, Report } from '@george/model';
import { Interpreter, type InterpreterOptions, type Line } from './interpreter.ts';
import { MACROS, setLine } from './macros.ts';
import { Setter } from './setter.ts';
import { readTable } from './tables.ts';

export interface ManOptions {
  file: string;
  report: Report;
  include?: InterpreterOptions['include'];
}

export class Reading {
  readonly setter: Setter;
  private readonly interpreter: Interpreter;
  private readonly options: ManOptions;
  private readonly said = new Set<string>();
  private place: Location;

  constructor(text: string, options: ManOptions) {
    const { file, include } = options;
    this.options = options;
    this.place = { file, line: 1 };
    this.setter = new Setter({
      translations: new Map(),
      warn: (code, message) => this.report({ ...this.place, level: 'warning', code, message }),
    });
    const isBuiltIn = (name: string): boolean => MACROS.has(name);
    this.interpreter = new Interpreter({ file, text }, { report: this.report, include, isBuiltIn });
  }

  readonly next = (): Line | undefined => {
    const line = this.interpreter.next();
    this.place = line?.place ?? this.place;
    return line;
  };

  set(line: Line): void {
    const { setter } = this;
    if (line.name === 'TS') {
      const table = readTable(this.next, setter.surroundings);
      if (table.children.length > 0) setter.addBlock(table);
    } else if (line.name === 'EQ' || line.name === 'PS') {
      const what = line.name === 'EQ' ? 'an equation' : 'a pic drawing';
      setter.surroundings.warn('man-unsupported', `${what} is printed as its source`);
      setLine({ ...line, name: 'nf' }, setter);
    } else if (line.name === 'EN' || line.name === 'PE') setLine({ ...line, name: 'fi' }, setter);
    else setLine(line, setter);
  }

  /** A line gets each message once, however often a macro on it repeats the cause. */
  private readonly report: Report = (diagnostic) => {
    const key = `${diagnostic.file}:${diagnostic.line}:${diagnostic.message}`;
    if (!this.said.has(key)) this.options.report(diagnostic);
    this.said.add(key);
  };
}
