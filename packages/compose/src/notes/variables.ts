// Fills in `{{name}}`. It works on the tree, so that a value stays text and never becomes markup.
import { type Block, type Location, type Report, walk } from '@george/model';
import type { Variables } from '../options.ts';

const VARIABLE = /\{\{\s*([A-Za-z_][\w.-]*)\s*\}\}/g;

/** Adds `symbol`, `file` and `line` for the thing that some text is about. */
export function withSubject(
  variables: Variables | undefined,
  symbol: string,
  { file, line }: Location,
): Variables {
  const own = new Map([
    ['symbol', symbol],
    ['file', file],
    ['line', String(line)],
  ]);
  return (name) => own.get(name) ?? variables?.(name);
}

/** An unknown name stays as it was typed. */
export function fill(
  template: string,
  variables: Variables | undefined,
  onUnknown?: (name: string) => void,
): string {
  return template.replace(VARIABLE, (typed, name: string) => {
    const value = variables?.(name);
    if (value === undefined) onUnknown?.(name);
    return value ?? typed;
  });
}

/** Changes blocks that were just read, and that nothing else holds yet. */
export function fillBlocks(
  blocks: Block[],
  variables: Variables | undefined,
  origin: Location,
  report: Report,
): void {
  const warn = (name: string): void =>
    report({
      ...origin,
      level: 'warning',
      code: 'unknown-variable',
      message: `{{${name}}} is not a variable, and stays as typed`,
    });
  for (const block of blocks) {
    walk(block, (node) => {
      // In code, double braces may be an initialiser.
      if ('value' in node) node.value = fill(node.value, variables, node.type === 'text' ? warn : undefined);
      if (node.type === 'link') node.url = fill(node.url, variables, warn);
    });
  }
}
