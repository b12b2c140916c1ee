import { type Context, declareAt, markEnd, markStart, type Scope, siteOf } from './declared.ts';
import { Signature, show } from './signature.ts';

const ATTRIBUTE = /^(?:READ|WRITE|MEMBER|NOTIFY|BINDABLE)$/;

/** Qt's `Q_PROPERTY(int size READ size)`, which is a variable to those who use it. Returns the index after it. */
export function readProperty(context: Context, start: number, scope: Scope): number {
  const { code } = context;
  const end = code.skip(start + 1);
  let attribute = start + 2;
  while (attribute < end && !ATTRIBUTE.test(code.text(attribute))) attribute++;
  const name = attribute - 1;
  if (attribute === end || name === start + 2 || !code.isWord(name)) return end;
  const declared = declareAt(context, 'variable', code.text(name), name, { ...scope, access: 'public' });
  const { symbol } = declared;
  const signature = new Signature(code);
  signature.add(code.shown({ from: start, to: name }));
  symbol.layout.name = signature.addName({ from: name, to: attribute });
  signature.add(code.shown({ from: attribute, to: end }));
  symbol.signature = signature.text;
  symbol.type = show(code, code.shown({ from: start + 2, to: name }));
  symbol.traits.push('property');
  const site = siteOf(context, [declared], start);
  markStart(context, site, start);
  markEnd(context, site, end);
  scope.members.push(declared);
  return end;
}
