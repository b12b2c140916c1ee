// A save drops the namespaces that a part did not use, and markup from another part may need them.
import { attributesAt, firstTag, setAttribute } from '@george/syntax';

function ignorable(root: ReadonlyMap<string, string>): string[] {
  return root.get('mc:Ignorable')?.match(/\S+/g) ?? [];
}

/** A part in two pieces, of which the first also declares what the roots of other parts do. */
export function withNamespaces(xml: string, donors: readonly string[]): [head: string, rest: string] {
  const { end } = firstTag(xml);
  let head = xml.slice(0, end);
  for (const donor of donors) {
    const [mine, theirs] = [attributesAt(head), attributesAt(donor)];
    const missing = [...theirs].filter(([name]) => name.startsWith('xmlns:') && !mine.has(name));
    for (const [name, address] of missing) head = setAttribute(head, name, address);
    const optional = ignorable(theirs).filter((prefix) => !mine.has(`xmlns:${prefix}`));
    if (optional.length > 0)
      head = setAttribute(head, 'mc:Ignorable', [...ignorable(mine), ...optional].join(' '));
  }
  return [head, xml.slice(end)];
}
