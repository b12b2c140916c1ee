// An editor mends the links to a bookmark that is renamed or gone, so it must see all of them.
import { offsetsOf } from './cutter.ts';
import type { Three, Version } from './version.ts';

const PREFIX = '_g';
const NAME_LENGTH = 16;

/** The bookmark of george's that starts at an offset. */
export function bookmarkAt(bytes: Buffer, offset: number): string {
  return bytes.toString('latin1', offset, offset + NAME_LENGTH);
}

/** Pins each mention of a bookmark that the writer or the source took away. */
export function pinLooseLinks({ base, edited, fresh }: Three<Version>): void {
  const old = base.cut.bookmarks?.() ?? [];
  const loose = new Set(
    [edited, fresh].flatMap(({ cut }) => {
      const present = new Set(cut.bookmarks?.());
      return old.filter((name) => !present.has(name));
    }),
  );
  if (loose.size === 0) return;
  for (const version of [edited, fresh]) {
    const { bytes } = version.cut;
    version.pin(offsetsOf(bytes, PREFIX).filter((at) => loose.has(bookmarkAt(bytes, at))));
  }
}
