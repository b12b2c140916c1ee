import type { Report } from '@george/model';
import type { Unit } from '../input/units.ts';
import { predefine } from './macros.ts';
import { Preprocessor } from './preprocessor.ts';

/** One preprocessor for each language and set of flags, kept until its last file is read. */
export class Preprocessors {
  private readonly active = new Map<string, Preprocessor>();
  private readonly lastUsers = new Map<string, Unit>();

  /** `defines` are the user's, which overrule the build's. */
  constructor(
    private readonly units: readonly Unit[],
    private readonly defines: readonly string[],
    private readonly report: Report,
    order = units,
  ) {
    for (const unit of order) this.lastUsers.set(keyOf(unit), unit);
  }

  /** Ask at most once for each file, in the `order` that was given. */
  next(unit: Unit): Preprocessor {
    const key = keyOf(unit);
    const preprocessor = this.active.get(key) ?? this.create(unit);
    if (this.lastUsers.get(key) === unit) this.active.delete(key);
    else this.active.set(key, preprocessor);
    return preprocessor;
  }

  private create({ language, flags }: Unit): Preprocessor {
    const predefined = predefine(language, [...(flags?.defines ?? []), ...this.defines], flags?.undefines);
    // What a build compiles includes all that it needs; other files may rely on any header.
    const headers = flags ? [] : this.units.filter(({ role }) => role === 'header');
    return new Preprocessor(predefined, headers, this.report);
  }
}

export function keyOf({ language, flags }: Unit): string {
  return flags ? JSON.stringify([language, flags.defines, flags.undefines]) : language;
}
