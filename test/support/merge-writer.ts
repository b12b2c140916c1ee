// A person who edits a manual at random, in any format. An adapter says how that format is typed:
//   format              its name
//   splitter            from packages/merge
//   paragraph(words)    the markup of a new paragraph, with its separator
//   chapter(title)      of a new heading of the first level
//   rewrite?(content, change)   the file after `change(source)`, if its source is not simply its UTF-8 text
//   save?(content)      what an editor or a formatter does to a file, with no edit
//   habits?             by name, functions from a file to a file: each is one habit of a program, with no change of text
//   entries?            false, if a person cannot cut and paste the span of an entry
//   runs?               how many histories to try by default, if the format is slow
import { entriesOf } from '../../packages/merge/src/core/entries.ts';
import { paragraphsOf, textOf } from '../../packages/merge/src/core/text.ts';
import { fromBytes } from '../../packages/merge/src/text/bytes.ts';
import { vocabulary } from './merge-library.ts';

const asText = (content, change) => Buffer.from(change(Buffer.from(content).toString()));
const isOwn = (text) => /\buw\d/.test(text);

const splits = new WeakMap();

export function splitOnce({ splitter }, content) {
  if (!splits.has(content)) splits.set(content, splitter.split(content));
  return splits.get(content);
}

export const rewritten = (adapter, content, change) => (adapter.rewrite ?? asText)(content, change);

export const textAt = ({ source, raw }, { start, end }) =>
  raw ? fromBytes(source.slice(start, end)) : source.slice(start, end);

/** A change of one span. It finds its place by counting, as a splitter may have rearranged the file. */
export const swap = (file, span, text) => (source) => {
  const markup = textAt(file, span).replace(/^[^\0-\x7f]/, '');
  const count = textAt(file, { start: 0, end: span.start }).split(markup).length;
  const parts = source.split(markup);
  if (parts.length <= count) return source;
  return parts.slice(0, count).join(markup) + text(markup) + parts.slice(count).join(markup);
};

export class Writer {
  words = vocabulary('uw');
  /** The text of all that was copied. A copy is the user's, whatever the source does to the original. */
  copies = [];
  titles = [];

  constructor(adapter, random) {
    this.adapter = adapter;
    this.random = random;
  }

  /** Makes one edit to one of the files, and names it. */
  edit(files) {
    const { pick } = this.random;
    const split = (path) => splitOnce(this.adapter, files.get(path));
    const holdsProse = (path) => paragraphsOf(split(path).blocks).some(({ text }) => /\bsw\d/.test(text));
    let path = pick([...files.keys()]);
    for (let tries = 0; tries < 5 && !holdsProse(path); tries++) path = pick([...files.keys()]);
    const edits = this.edits(path, split(path));
    const name = pick(Object.keys(edits));
    const change = edits[name]();
    if (change) files.set(path, rewritten(this.adapter, files.get(path), change));
    return change ? `${name} in ${path}` : 'nothing';
  }

  /** Each gives a change of the source, or nothing where it cannot be made. */
  edits(path, file) {
    const { adapter, words } = this;
    const { pick } = this.random;
    const slice = (span) => textAt(file, span);
    const isProse = (block) =>
      block.kind === 'paragraph' &&
      !block.level &&
      !block.marked &&
      !block.name &&
      /^[su]w\d.*\.$/s.test(block.text);
    const [one, other] = [pick(file.blocks.filter(isProse)), pick(file.blocks.filter(isProse))];
    const anywhere = pick(
      paragraphsOf(file.blocks).filter(({ text, marked }) => !marked && /\bsw\d/.test(text)),
    );
    const word = anywhere && pick(anywhere.text.match(/\bsw\d+/g));
    const entries = entriesOf(path, file).filter(
      (one) => /^fn\d/.test(one.title) && adapter.entries !== false && !slice(one).includes('w:sdt'),
    );
    const [entry, neighbour] = [pick(entries), pick(entries)];
    const pasted = (span) =>
      slice(span)
        .replace(/^\ufdd1/, '.PP\n')
        .replaceAll('\ufdd1', '');
    const copied = (span) => {
      this.copies.push(
        file.blocks
          .filter(({ start }) => start >= span.start && start < span.end)
          .map(textOf)
          .join(' '),
      );
      return pasted(span);
    };
    const retype = (text) =>
      anywhere && swap(file, anywhere, (markup) => markup.replace(new RegExp(`${word}(?!\\d)`), text));
    const move = (span, target) =>
      span !== target &&
      ((source) => {
        const cut = swap(file, span, () => '\0')(source);
        const moved = swap(file, target, (markup) => markup + pasted(span))(cut);
        return cut === source || moved === cut ? source : moved.replace('\0', '');
      });
    const chapter = () => {
      this.titles.push(words(2));
      return adapter.chapter(this.titles.at(-1)) + adapter.paragraph(`${words(5)}.`);
    };
    return {
      add: () => one && swap(file, one, (markup) => markup + adapter.paragraph(`${words(4)}.`)),
      reword: () => retype(words()),
      insert: () => retype(`$& ${words(2)}`),
      delete: () => one && !isOwn(one.text) && swap(file, one, () => ''),
      move: () => one && move(one, other),
      copy: () => one && !isOwn(one.text) && swap(file, other, (markup) => markup + copied(one)),
      deleteEntry: () => entry && !isOwn(slice(entry)) && swap(file, entry, () => ''),
      moveEntry: () => entry && move(entry, neighbour),
      copyEntry: () =>
        entry && !isOwn(slice(entry)) && swap(file, neighbour, (markup) => markup + copied(entry)),
      chapter: () => one && swap(file, entry ?? one, (markup) => markup + chapter()),
    };
  }
}
