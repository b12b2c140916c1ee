// A file's lists. A paragraph names an instance, and an instance names a definition.
import { findElements } from '@george/syntax';
import { append, attribute, elements, setting } from './xml.ts';

function byId(xml: string, name: string, id: string): Map<string, string> {
  return new Map(elements(xml, name).map((element) => [attribute(element, id) ?? '', element]));
}

export class Numbering {
  readonly instances: Map<string, string>;
  readonly definitions: Map<string, string>;

  constructor(part: string) {
    this.instances = byId(part, 'w:num', 'w:numId');
    this.definitions = byId(part, 'w:abstractNum', 'w:abstractNumId');
  }

  definitionOf(instance: string | undefined): string | undefined {
    return setting(this.instances.get(instance ?? '') ?? '', 'w:abstractNumId');
  }
}

/** The schema wants definitions, then instances, then Word's own note. */
export function addLists(part: string, definitions: string, instances: string): string {
  const before = (xml: string, name: string, text: string): string => {
    const at = findElements(xml, name, { most: 1 })[0]?.start;
    return at === undefined ? append(xml, text) : xml.slice(0, at) + text + xml.slice(at);
  };
  return before(before(part, 'w:numIdMacAtCleanup', instances), 'w:num', definitions);
}
