import { hash } from 'node:crypto';
import type { Unit } from '../input/units.ts';
import { keyOf } from '../preprocess/preprocessors.ts';
import { essenceOf } from '../preprocess/trace.ts';

export function digest(content: string | Uint8Array): string {
  return hash('sha256', content, 'base64').slice(0, 22);
}

/**
 * A digest of all that one file can learn from the others: their directives, where their includes lead, their
 * flags and the text of fragments. It is the same after a change to comments or declarations. There is none if
 * a macro names an included file, since that is found only by reading.
 */
export function surroundingsOf(
  all: readonly Unit[],
  standalone: readonly Unit[],
  defines: readonly string[],
): string | undefined {
  const parts = [JSON.stringify([defines, standalone.map(({ path }) => path)])];
  for (const unit of all) {
    const { path, role, directives, guards, includes, includer } = unit;
    const forced = unit.forced.map((file) => file.path);
    const from = includer && [includer.unit.path, includer.unit.directives.indexOf(includer.directive)];
    let part = JSON.stringify([path, role, keyOf(unit), forced, from]);
    for (const directive of directives) {
      const { name, tokens } = directive;
      const mayInclude = name.startsWith('include') || name === 'import';
      if (mayInclude && tokens[0]?.kind === 'word') return undefined;
      const guard = guards.include.has(directive) ? 'guard' : guards.defaults.has(directive) ? 'default' : '';
      part += `\0\0${name}\0${guard}\0${includes.get(directive)?.path ?? ''}${essenceOf(tokens)}`;
    }
    parts.push(digest(role === 'fragment' || role === 'table' ? `${part}\0\0${unit.text}` : part));
  }
  return digest(parts.join());
}
