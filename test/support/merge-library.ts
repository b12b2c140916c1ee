// A made-up library, and the changes that its programmers make to it. Each word occurs in one place.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { analyse } from '@george/analyse';
import { compose } from '@george/compose';

/** A seeded source of choices. */
export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
  return { below, pick: (list) => list[below(list.length || 1)] };
}

/** Gives words such as `sw12`, which occur nowhere else. */
export function vocabulary(prefix) {
  let count = 0;
  return (length = 1) => Array.from({ length }, () => `${prefix}${count++}`).join(' ');
}

const HEADERS = ['one.hpp', 'two.hpp', 'three.hpp'];

export class Library {
  functions = [];
  words = vocabulary('sw');
  names = vocabulary('fn');
  parameterNames = vocabulary('arg');
  day = 10;

  constructor(random) {
    this.random = random;
    for (let count = 0; count < 5; count++) this.add(HEADERS[count % 2]);
  }

  parameter() {
    return { name: this.parameterNames(), type: 'int', text: this.words(4) };
  }

  add(header = this.random.pick(HEADERS), name = this.names()) {
    const paragraphs = [5, 7, 6].map((length) => this.words(length));
    const one = { name, header, paragraphs, parameters: [this.parameter(), this.parameter()] };
    this.functions.splice(this.random.below(this.functions.length + 1), 0, one);
    return one;
  }

  /** Makes one change at random, and names it. */
  change() {
    const { below, pick } = this.random;
    const one = pick(this.functions);
    const at = below(one.paragraphs.length);
    const reworded = (text) =>
      text
        .split(' ')
        .with(below(text.split(' ').length), this.words(1 + below(2)))
        .join(' ');
    const parameter = pick(one.parameters);
    const changes = {
      reword: () => one.paragraphs.splice(at, 1, reworded(one.paragraphs[at])),
      extend: () => one.paragraphs.splice(at, 1, `${one.paragraphs[at]} ${this.words(2)}`),
      addParagraph: () => one.paragraphs.splice(at + 1, 0, this.words(5)),
      removeParagraph: () => at > 0 && one.paragraphs.length > 2 && one.paragraphs.splice(at, 1),
      add: () => this.add(),
      remove: () => this.functions.length > 2 && this.functions.splice(this.functions.indexOf(one), 1),
      rename: () => Object.assign(one, { name: this.names() }),
      move: () => Object.assign(one, { header: pick(HEADERS) }),
      rewordParameter: () => Object.assign(parameter, { text: reworded(parameter.text) }),
      renameParameter: () => Object.assign(parameter, { name: this.parameterNames() }),
      addParameter: () => one.parameters.push(this.parameter()),
      removeParameter: () => one.parameters.length > 1 && one.parameters.pop(),
      overload: () => Object.assign(this.add(one.header, one.name).parameters[0], { type: this.names() }),
      nextDay: () => this.day++,
    };
    const name = pick(Object.keys(changes));
    const label = `${name} ${one.name}`;
    changes[name]();
    return label;
  }

  source(header) {
    const declare = ({ name, paragraphs, parameters }) => {
      const tags = parameters.map((parameter) => `@param ${parameter.name} ${parameter.text}`);
      const comment = [...paragraphs.map((text) => `${text}.\n`), ...tags].join('\n');
      const list = parameters.map((parameter) => `${parameter.type} ${parameter.name}`).join(', ');
      return `/**\n${comment.replace(/^/gm, ' * ')}\n */\nint ${name}(${list});\n`;
    };
    return this.functions
      .filter((one) => one.header === header)
      .map(declare)
      .join('\n');
  }

  /** The manual's tree. */
  async compose() {
    const cwd = mkdtempSync(join(tmpdir(), 'george-library-'));
    try {
      for (const header of HEADERS)
        if (this.source(header)) writeFileSync(join(cwd, header), this.source(header));
      const analysis = await analyse({ paths: ['.'], cwd, report() {} });
      return compose(analysis, { metadata: { title: 'Library', date: `2024-01-${this.day}` }, report() {} });
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }
}
