import type { Diagnostic, Report } from '@george/model';
import type { Unit } from '../input/units.ts';
import type { ParsedFile } from '../parse/file.ts';
import type { Item } from '../preprocess/alternatives.ts';
import type { Preprocessor } from '../preprocess/preprocessor.ts';
import { Trace } from '../preprocess/trace.ts';
import { digest } from './keys.ts';
import { type Contents, type Entry, pack, unpack } from './pack.ts';
import { decode, encode } from './record.ts';

/**
 * Spares the work on files that have not changed. While the surroundings are the same too, such a file is not
 * read at all. Otherwise it is preprocessed, and parsed only if its trace shows that something reached it.
 */
export class Cache {
  private readonly earlier: Map<string, Entry>;
  private readonly units: Map<string, Unit>;
  private readonly fresh: Contents;
  private readonly digests = new Map<Unit, string>();
  /** Whether the preprocessors know just what they knew at this point of the earlier analysis. */
  private inStep: boolean;
  private changed: boolean;

  constructor(
    stored: Uint8Array | undefined,
    { maker, surroundings }: Omit<Contents, 'entries'>,
    all: readonly Unit[],
  ) {
    const earlier = stored && unpack(stored, maker);
    this.earlier = new Map(earlier?.entries.map((entry) => [entry.path, entry]));
    this.units = new Map(all.map((unit) => [unit.path, unit]));
    this.fresh = { maker, surroundings, entries: [] };
    this.inStep = surroundings !== undefined && surroundings === earlier?.surroundings;
    this.changed = !this.inStep;
  }

  read(
    unit: Unit,
    preprocessor: Preprocessor,
    parse: (items: Item[]) => ParsedFile,
    report: Report,
  ): ParsedFile {
    const { path } = unit;
    const own = `${unit.language} ${this.digestOf(unit)}`;
    const earlier = this.earlier.get(path);
    if (this.inStep && earlier?.own === own) {
      for (const file of earlier.loaded) preprocessor.exportsOf(this.units.get(file) as Unit);
      this.keep(earlier, report);
      return decode(earlier.record, path);
    }
    const messages: Diagnostic[] = [];
    const learnt = new Trace();
    const { items, loaded: units } = preprocessor.run(unit, (message) => messages.push(message), learnt);
    const loaded = units.map((file) => file.path);
    const trace = digest(`${learnt} ${learnt.fragments.map((file) => this.digestOf(file))}`);
    const reusable = earlier?.own === own && earlier.trace === trace ? earlier.record : undefined;
    const parsed = reusable ? decode(reusable, path) : parse(items);
    this.inStep &&= earlier?.loaded.join('\0') === loaded.join('\0');
    this.changed = true;
    this.keep({ path, own, trace, loaded, messages, record: reusable ?? encode(parsed, path) }, report);
    return parsed;
  }

  /** What to store for the next analysis; undefined if what is stored will do. */
  pack(): Buffer | undefined {
    return this.changed ? pack(this.fresh) : undefined;
  }

  private keep(entry: Entry, report: Report): void {
    this.fresh.entries.push(entry);
    for (const message of entry.messages) report(message);
  }

  private digestOf(unit: Unit): string {
    const known = this.digests.get(unit) ?? digest(unit.text);
    this.digests.set(unit, known);
    return known;
  }
}
