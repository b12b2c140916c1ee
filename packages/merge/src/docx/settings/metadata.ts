// Merges the file's title, author and the like.
import type { Docx } from '../document.ts';
import { partOf } from '../parts.ts';
import { append, element, swap, textIn } from '../xml.ts';
import type { Job } from './job.ts';

const PROPERTIES = ['dc:title', 'dc:subject', 'dc:creator', 'dc:description', 'cp:keywords', 'cp:version'];

function propertiesOf({ archive }: Docx): string {
  return archive.text(partOf(archive, '', 'core-properties') ?? '') ?? '';
}

export function mergeMetadata({ base, edited, fresh, archive }: Job): void {
  const part = partOf(archive, '', 'core-properties');
  const versions = [base, edited, fresh].map(propertiesOf);
  let xml = versions[1];
  if (!part || !xml) return;
  for (const name of PROPERTIES) {
    const [old = '', mine = '', theirs = ''] = versions.map((version) => element(version, name));
    if (old !== theirs && textIn(old) === textIn(mine))
      xml = mine ? swap(xml, mine, theirs) : append(xml, theirs);
  }
  archive.set(part, xml);
}
