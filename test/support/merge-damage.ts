// Random damage to a file.
import { strToU8, unzipSync, zipSync } from 'fflate';

const SIGNS = [
  ...'<>{}\\\n\r\t`\'"&#%|*[]=. \0\xff',
  '\n\n',
  '<!--',
  '\\u99999999',
  '&#99999999;',
  '\\bin99 ',
];

function damage(text, { below, pick }) {
  const at = below(text.length + 1);
  const length = 1 + below(pick([3, 40, 800]));
  const [head, piece, tail] = [text.slice(0, at), text.slice(at, at + length), text.slice(at + length)];
  const token = () =>
    /<[^<>]*>|\\\w+(?:\{\w*\})? ?|^.*\n/m.exec(text.slice(below(text.length + 1)))?.[0] ?? '';
  const line = () => head.lastIndexOf(pick(['\n', '>'])) + 1;
  const put = (offset, markup) => text.slice(0, offset) + markup + text.slice(offset);
  return pick([
    () => head + tail,
    () => head + piece + piece + tail,
    () => put(below(text.length + 1), piece),
    () => put(at, pick(SIGNS)),
    () => put(at, pick(SIGNS).repeat(3000)),
    () => put(line(), token()),
    () => put(line(), token().repeat(300)),
    () => text.replace(token(), ''),
    () => text.replaceAll(token(), ''),
    () => head + (piece + tail).replace(/\d+/, pick(['0', '-1', '99999999999'])),
    // These leave the syntax whole, and so reach further.
    () =>
      head +
      (piece + tail).replace(
        /<([\w:]+)(?: [^<>]*)?>[\s\S]*?<\/\1>|\{[^{}]*\}|<\w+ [^<>]*>/,
        pick(['', '$&$&']),
      ),
    () => head + (piece + tail).replace(/ [a-z]{3,} /, pick([' ', ' mine$&'])),
  ])();
}

export function damaged(format, content, random) {
  const spoil = (bytes) => {
    let text = Buffer.from(bytes).toString('latin1');
    for (let count = 1 + random.below(3); count > 0; count--) text = damage(text, random);
    return Buffer.from(text, 'latin1');
  };
  if (format !== 'docx' || random.below(10) === 0) return spoil(content);
  const parts = unzipSync(content);
  const name = random.below(3) > 0 ? 'word/document.xml' : random.pick(Object.keys(parts));
  return zipSync({ ...parts, [name]: spoil(parts[name] ?? strToU8('')) }, { level: 0 });
}

/** The manual with most of its paragraphs reworded, so that the merge has to rewrite them. */
export function reworded(node) {
  if (node?.type === 'text') return { ...node, value: node.value.replace(/\b[a-z]{4,}/, '$& now') };
  if (Array.isArray(node)) return node.map(reworded);
  if (node?.constructor !== Object) return node;
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, reworded(value)]));
}
