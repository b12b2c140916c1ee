// Steps through XML token by token. A token is the scanner's own state, so a step makes no object.
import { decodeXml } from './entities.ts';

/** `empty` is `<a/>`. `other` is a comment, an instruction or a DOCTYPE. */
export type XmlToken = 'open' | 'close' | 'empty' | 'text' | 'cdata' | 'other' | 'end';

export class XmlDamage extends Error {
  readonly offset: number;

  constructor(cause: string, offset: number) {
    super(cause);
    this.offset = offset;
  }
}

/** `start` is that of the name. The value lies between its quotes. */
export type AttributeVisitor = (name: string, start: number, valueStart: number, valueEnd: number) => void;

export const DEEPEST_XML = 250;

const [QUOTE, APOSTROPHE, SLASH, LESS, EQUALS, GREATER, BANG, QUESTION] = Array.from(`"'/<=>!?`, (letter) =>
  letter.charCodeAt(0),
);
const SPACE = 32;
const CDATA = { open: '<![CDATA[', close: ']]>' };
const BARE_AMPERSAND = /&(?!#?[\w.:-]+;)/g;
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.:-]/.test(String.fromCharCode(code))),
);

function pastName(source: string, from: number): number {
  let at = from;
  for (; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code < 128 && IN_NAME[code] === 0) break;
  }
  return at;
}

function pastSpace(source: string, from: number): number {
  let at = from;
  while (at < source.length && source.charCodeAt(at) <= SPACE) at++;
  return at;
}

/** Where the attributes that follow a name end, or -1 if one of them is malformed. */
function pastAttributes(source: string, from: number, visit?: AttributeVisitor): number {
  for (let at = from; ; ) {
    const start = pastSpace(source, at);
    const nameEnd = start === at ? start : pastName(source, start);
    if (nameEnd === start) return start;
    at = pastSpace(source, nameEnd);
    if (source.charCodeAt(at) !== EQUALS) return -1;
    at = pastSpace(source, at + 1);
    const quote = source.charCodeAt(at);
    if (quote !== QUOTE && quote !== APOSTROPHE) return -1;
    const valueStart = ++at;
    for (let code = source.charCodeAt(at); code !== quote; code = source.charCodeAt(++at))
      if (code === LESS || at >= source.length) return -1;
    visit?.(source.slice(start, nameEnd), start, valueStart, at);
    at++;
  }
}

function past(source: string, closer: string, from: number): number {
  const at = source.indexOf(closer, from);
  return at < 0 ? -1 : at + closer.length;
}

/** Its declarations may hold a `>` in quotes and in comments. */
function pastDoctype(source: string, from: number): number {
  let inSubset = false;
  for (let at = from; at >= 0 && at < source.length; ) {
    const letter = source.charAt(at++);
    if (letter === '>' && !inSubset) return at;
    if (letter === '"' || letter === "'") at = past(source, letter, at);
    else if (letter === '[' || letter === ']') inSubset = letter === '[';
    else if (source.startsWith('<!--', at - 1)) at = past(source, '-->', at + 3);
  }
  return -1;
}

/** Reads any stretch of markup, balanced or not, and takes a `<` that starts nothing for text. */
export class XmlTokens {
  readonly source: string;
  token: XmlToken = 'other';
  /** Of the last tag. */
  name = '';
  start: number;
  end: number;

  constructor(source: string, offset = 0) {
    this.source = source;
    this.start = offset;
    this.end = offset;
  }

  /** Whether the token starts an element. */
  get opens(): boolean {
    return this.token === 'open' || this.token === 'empty';
  }

  /** What a text or CDATA token says. Other tokens say nothing. */
  get text(): string {
    const { source, token, start, end } = this;
    if (token === 'cdata') return source.slice(start + CDATA.open.length, end - CDATA.close.length);
    return token === 'text' ? decodeXml(source.slice(start, end)) : '';
  }

  next(): XmlToken {
    const { source, end: start } = this;
    this.start = start;
    if (start >= source.length) this.token = 'end';
    else if (source.charCodeAt(start) !== LESS) this.readText();
    else if (!this.readMarkup()) this.readStray();
    return this.token;
  }

  eachAttribute(visit: AttributeVisitor): void {
    if (this.opens) pastAttributes(this.source, this.start + 1 + this.name.length, visit);
  }

  /** As it is spelt, but fit to stand between double quotes. */
  attribute(wanted: string): string | undefined {
    let value: string | undefined;
    this.eachAttribute((name, _, start, end) => {
      if (name === wanted) value ??= this.source.slice(start, end);
    });
    return value?.includes('"') ? value.replaceAll('"', '&quot;') : value;
  }

  protected readStray(): void {
    this.readText();
    // An unclosed comment or instruction takes the rest, which would otherwise be searched again for each.
    if (/^<[!?]/.test(this.source.slice(this.start, this.start + 2))) this.end = this.source.length;
  }

  private readText(): void {
    const end = this.source.indexOf('<', this.start + 1);
    this.token = 'text';
    this.end = end < 0 ? this.source.length : end;
  }

  private readMarkup(): boolean {
    const { source, start } = this;
    const second = source.charCodeAt(start + 1);
    if (second === BANG || second === QUESTION) return this.readOther();
    const closes = second === SLASH;
    const nameStart = start + (closes ? 2 : 1);
    const nameEnd = pastName(source, nameStart);
    let at = closes ? pastSpace(source, nameEnd) : pastAttributes(source, nameEnd);
    if (nameEnd === nameStart || at < 0) return false;
    const isEmpty = !closes && source.charCodeAt(at) === SLASH;
    if (isEmpty) at++;
    if (source.charCodeAt(at) !== GREATER) return false;
    this.token = closes ? 'close' : isEmpty ? 'empty' : 'open';
    this.name = source.slice(nameStart, nameEnd);
    this.end = at + 1;
    return true;
  }

  private readOther(): boolean {
    const { source, start } = this;
    const isCdata = source.startsWith(CDATA.open, start);
    let end = -1;
    if (isCdata) end = past(source, CDATA.close, start);
    else if (source.startsWith('<!--', start)) end = past(source, '-->', start + 4);
    else if (source.startsWith('<?', start)) end = past(source, '?>', start + 2);
    else if (source.startsWith('<!DOCTYPE', start)) end = pastDoctype(source, start);
    if (end < 0) return false;
    this.token = isCdata ? 'cdata' : 'other';
    this.end = end;
    return true;
  }
}

/** Reads a document, and throws `XmlDamage` where its markup is malformed or its elements do not nest. */
export class XmlScanner extends XmlTokens {
  private readonly names: string[] = [];
  private readonly starts: number[] = [];
  private bareAmpersand = -1;

  /** How many elements are open after the token. */
  get depth(): number {
    return this.names.length;
  }

  override next(): XmlToken {
    const token = super.next();
    const { names, starts, name, start } = this;
    if (this.bareAmpersand < this.end) this.checkAmpersands();
    if (token === 'open') {
      starts.push(start);
      if (names.push(name) > DEEPEST_XML) throw new XmlDamage('its elements are nested too deeply', start);
    } else if (token === 'close') {
      const open = names.pop();
      starts.pop();
      if (open !== name)
        throw new XmlDamage(`</${name}> stands where ${open ? `<${open}>` : 'nothing'} is open`, start);
    } else if (token === 'end' && names.length > 0) {
      throw new XmlDamage(`<${names.at(-1)}> is never closed`, starts.at(-1) ?? start);
    }
    return token;
  }

  /** Goes to the next element that starts at or below a depth. If there is none, stops where that depth closes. */
  nextWithin(depth: number): boolean {
    while (this.names.length >= depth && this.next() !== 'end') if (this.opens) return true;
    return false;
  }

  /** Stops at each element within the current one, unless the visitor passes it. Ends at the closing tag. */
  inside(visit?: () => void): void {
    if (this.token !== 'open') return;
    const { depth } = this;
    while (this.nextWithin(depth)) visit?.();
  }

  /** Passes the current element, and gives it whole. */
  skip(): string {
    const { start } = this;
    this.inside();
    return this.source.slice(start, this.end);
  }

  /** Passes the current element, and gives what lies between its tags. */
  content(): string {
    const { end } = this;
    this.inside();
    return this.source.slice(end, Math.max(end, this.start));
  }

  /** Passes the current element in one step, if a sticky pattern matches it. It must match nothing but whole elements. */
  take(element: RegExp): RegExpExecArray | null {
    if (this.token !== 'open') return null;
    element.lastIndex = this.start;
    const match = element.exec(this.source);
    if (!match) return null;
    this.token = 'close';
    this.end = element.lastIndex;
    this.names.pop();
    this.starts.pop();
    return match;
  }

  protected override readStray(): never {
    throw new XmlDamage('a "<" starts no tag; write it as &lt;', this.start);
  }

  private checkAmpersands(): void {
    BARE_AMPERSAND.lastIndex = this.token === 'cdata' || this.token === 'other' ? this.end : this.start;
    this.bareAmpersand = BARE_AMPERSAND.exec(this.source)?.index ?? this.source.length;
    if (this.bareAmpersand < this.end)
      throw new XmlDamage('a "&" starts no reference; write it as &amp;', this.bareAmpersand);
  }
}
