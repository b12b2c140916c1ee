// The XML form of the commands, as Visual Studio writes it: `<summary>`, `<param name="x">`.
import { inlineCode } from '@george/model';
import { peekTag } from '../html/tags.ts';
import { referenceTo } from './mentions.ts';
import type { Scanner } from './scanner.ts';

const COMMANDS = new Map([
  ['summary', 'summary'],
  ['remarks', 'details'],
  ['param', 'param'],
  ['typeparam', 'tparam'],
  ['returns', 'returns'],
  ['exception', 'throws'],
]);

export function takeXmlCommand({ cursor, atoms }: Scanner): string | undefined {
  const tag = peekTag(cursor);
  if (!tag) return undefined;
  const { source, closing, attributes } = tag;
  const subject = attributes.get('name') ?? attributes.get('cref');
  const command = (name: string): string =>
    atoms.hold({ kind: 'command', source, name, arguments: [undefined, subject], offset: cursor.at });
  const mask = ((): string | undefined => {
    if (subject && /^(?:type)?paramref$/.test(tag.name)) return atoms.inline(source, inlineCode(subject));
    if (subject && tag.name === 'see') return atoms.inline(source, referenceTo(subject));
    if (subject && tag.name === 'seealso')
      return command('see') + atoms.inline('', referenceTo(subject)) + command('details');
    if (closing && /^see(?:also)?$/.test(tag.name)) return '';
    const name = COMMANDS.get(tag.name);
    // Inside HTML's `<details>`, a summary is that element's title.
    if (!name || (name === 'summary' && cursor.isClosedLater('details'))) return undefined;
    if (closing) return command('details');
    return cursor.isClosedLater(tag.name) ? command(name === 'summary' ? 'details' : name) : undefined;
  })();
  if (mask !== undefined) cursor.at += source.length;
  return mask;
}
