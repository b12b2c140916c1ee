// The records that `-index` writes and `-mapref` reads, and the links that they make of words.
import { type Inline, inlines, link, type Node, type Report, type Section, text } from '@george/model';
import type { TextInput } from '../txt2man/inputs.ts';

const RECORD = /^\w+:\+([^+]+)\+\+[^+]*\+(?:[^+]*\+){3}\w*\+(\S+)$/;
const WORD = /(?<![\w-])[A-Za-z_]\w*/g;

export function recordOf(name: string, address: string): string {
  return `man:+${name}++${name}++++man+${address}\n`;
}

/** Addresses by the names that they describe. */
export function readRecords(inputs: readonly TextInput[], report: Report): Map<string, string> {
  const addresses = new Map<string, string>();
  for (const { file, text: content } of inputs) {
    for (const [index, line] of content.split('\n').entries()) {
      const [, name, address] = RECORD.exec(line.trim()) ?? [];
      if (name && address) addresses.set(name, address);
      else if (line.trim() !== '') {
        const message = 'this line is not a record such as man:+NAME++NAME++++man+FILE, and is passed over';
        report({ file, line: index + 1, level: 'warning', code: 'bad-record', message });
      }
    }
  }
  return addresses;
}

/** The page with each word that has an address linked to it. Its own name stays plain. */
export function withLinks(page: Section, addresses: ReadonlyMap<string, string>): Section {
  const addressOf = (word: string): string | undefined =>
    word === page.name ? undefined : addresses.get(word);
  const inWords = (value: string): Inline[] => {
    const pieces: (Inline | string)[] = [];
    let done = 0;
    for (const { 0: word, index } of value.matchAll(WORD)) {
      const address = addressOf(word);
      if (!address) continue;
      pieces.push(value.slice(done, index), link(address, word));
      done = index + word.length;
    }
    return inlines([...pieces, text(value.slice(done))]);
  };
  const visit = (node: Node): Node[] => {
    if (node.type === 'text') return inWords(node.value);
    if (node.type === 'inlineCode') {
      const address = addressOf(node.value.replace(/\(\)$/, ''));
      return [address ? link(address, node) : node];
    }
    if (node.type === 'link' || !('children' in node)) return [node];
    const children = (node.children as Node[]).flatMap(visit);
    if (node.type === 'reference') return children;
    return [{ ...node, children, ...('term' in node && { term: node.term.flatMap(visit) }) } as Node];
  };
  return { ...page, children: page.children.flatMap(visit) as Section['children'] };
}
