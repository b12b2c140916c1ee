import type { Diagnostic, Report } from '@george/model';
import type { Unit } from '../input/units.ts';
import type { ParsedFile } from '../parse/file.ts';
import type { Item } from '../preprocess/alternatives.ts';
import type { Preprocessor } from '../preprocess/preprocessor.ts';
import { Trace } from '../preprocess/trace.ts';
import { digest } from './keys.ts';
import { type Contents, type Entry, pack } from './pack.ts';
import { decode, encode } from './record.ts';

/** Carries work over from one analysis to the next. The result is the same with it as without. */
export interface CacheSlot {
  /** Changes whenever george's own code does. */
  build: string;
  /** What the last analysis gave to `keep`. Anything else is ignored. */
  stored(): Uint8Array | undefined;
  /** Not called if nothing has changed. */
  keep(bytes: Uint8Array): void;
}

export type Parse = (items: Item[]) => ParsedFile;

/** A file that has been read, perhaps by another thread. */
export interface Prepared {
  entry: Entry;
  parsed: ParsedFile;
  /** The reader's, if its preprocessors knew no more than when they were made. */
  surroundings: string | undefined;
}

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
  /**
   * Whether they know no more than when they were made, so that the order of the files has not mattered.
   * Only workers ask, and none runs where there is an earlier analysis.
   */
  private asMade = true;
  private changed: boolean;

  constructor(
    earlier: Contents | undefined,
    { maker, surroundings }: Omit<Contents, 'entries'>,
    all: readonly Unit[],
  ) {
    this.earlier = new Map(earlier?.entries.map((entry) => [entry.path, entry]));
    this.units = new Map(all.map((unit) => [unit.path, unit]));
    this.fresh = { maker, surroundings, entries: [] };
    this.inStep = surroundings !== undefined && surroundings === earlier?.surroundings;
    this.changed = !this.inStep;
  }

  read(unit: Unit, preprocessor: Preprocessor, parse: Parse, report: Report, offered?: Prepared): ParsedFile {
    const earlier = this.earlier.get(unit.path);
    if (this.inStep && earlier?.own === this.ownOf(unit)) {
      for (const file of earlier.loaded) preprocessor.exportsOf(this.units.get(file) as Unit);
      this.keep(earlier, report);
      return decode(earlier.record, unit.path);
    }
    const { entry, parsed } = this.prepare(unit, preprocessor, parse, offered);
    this.inStep &&= earlier?.loaded.join('\0') === entry.loaded.join('\0');
    this.changed = true;
    this.keep(entry, report);
    return parsed;
  }

  /** Reads a file, as far as neither the earlier analysis nor what a worker `offered` spares that. */
  prepare(unit: Unit, preprocessor: Preprocessor, parse: Parse, offered?: Prepared): Prepared {
    const { path } = unit;
    const own = this.ownOf(unit);
    const isAlike = offered?.surroundings !== undefined && offered.surroundings === this.surroundings;
    if (isAlike && offered.entry.own === own) return offered;
    const messages: Diagnostic[] = [];
    const learnt = new Trace();
    const { items, loaded: units } = preprocessor.run(unit, (message) => messages.push(message), learnt);
    const loaded = units.map((file) => file.path);
    const trace = digest(`${learnt} ${learnt.fragments.map((file) => this.digestOf(file))}`);
    const known = offered?.entry ?? this.earlier.get(path);
    const reusable = known?.own === own && known.trace === trace ? known.record : undefined;
    const parsed = reusable ? (offered?.parsed ?? decode(reusable, path)) : parse(items);
    this.asMade &&= loaded.length === 0;
    const entry = { path, own, trace, loaded, messages, record: reusable ?? encode(parsed, path) };
    return { entry, parsed, surroundings: this.surroundings };
  }

  /** What to store for the next analysis; undefined if what is stored will do. */
  pack(): Uint8Array | undefined {
    return this.changed ? pack(this.fresh) : undefined;
  }

  private get surroundings(): string | undefined {
    return this.asMade ? this.fresh.surroundings : undefined;
  }

  private ownOf(unit: Unit): string {
    return `${unit.language} ${this.digestOf(unit)}`;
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
