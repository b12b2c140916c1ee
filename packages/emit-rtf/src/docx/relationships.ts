import { createHash } from 'node:crypto';
import type { Asset } from '@george/model';
import { element, RELATIONSHIP_TYPES } from './xml.ts';

function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

/** The body's links and pictures. Each id comes from what it leads to. */
export class Relationships {
  readonly media = new Map<string, Uint8Array>();
  private readonly entries = new Map<string, string>();
  private readonly pictureIds = new Map<Asset, string>();

  link(url: string): string {
    return this.add(`link${digest(url)}`, {
      Type: `${RELATIONSHIP_TYPES}/hyperlink`,
      Target: url,
      TargetMode: 'External',
    });
  }

  /** `target` is a path from the main part. */
  part(kind: string, target: string): string {
    return this.add(`${kind}${digest(target)}`, { Type: `${RELATIONSHIP_TYPES}/${kind}`, Target: target });
  }

  picture(asset: Asset): string {
    const known = this.pictureIds.get(asset);
    if (known) return known;
    const id = `image${digest(asset.bytes)}`;
    const target = `media/${id}.${asset.mediaType.replace('image/', '')}`;
    this.pictureIds.set(asset, id);
    this.media.set(`word/${target}`, asset.bytes);
    return this.add(id, { Type: `${RELATIONSHIP_TYPES}/image`, Target: target });
  }

  /** The part of the package's own relationships, with these added. */
  addedTo(part: string): string {
    return part.replace('</Relationships>', (end) => [...this.entries.values(), end].join(''));
  }

  private add(id: string, attributes: Record<string, string>): string {
    this.entries.set(id, element('Relationship', { Id: id, ...attributes }));
    return id;
  }
}
