// A manual says `, ` and each type's name thousands of times. With one node for each, its tree is far smaller.
import {
  type InlineCode,
  inlineCode,
  type Reference,
  type Text,
  type Token,
  text,
  token,
} from '@george/model';
import { remembering } from '../collections.ts';

export class SharedNodes {
  readonly text = remembering(text);
  readonly code = remembering(inlineCode);
  readonly parameter = remembering((name: string): Token => token('parameter', name));
  /** The last link with each label. A name nearly always leads to the same place as it did before. */
  private readonly links = new Map<Text | InlineCode, Reference>();

  link(anchor: string, label: Text | InlineCode): Reference {
    let link = this.links.get(label);
    if (link?.anchor !== anchor) {
      link = { type: 'reference', anchor, children: [label] };
      this.links.set(label, link);
    }
    return link;
  }
}
