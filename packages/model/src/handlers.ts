import type { Node } from './tree.ts';

/** One function for each type in a union of nodes, so that a new type fails to compile until it has one. */
export type Handlers<Union extends Node, State, Result> = {
  [Type in Union['type']]: (node: Extract<Union, { type: Type }>, state: State) => Result;
};

export function dispatch<Union extends Node, State, Result>(
  handlers: Handlers<Union, State, Result>,
  node: Union,
  state: State,
): Result {
  const handler = handlers[node.type as Union['type']] as (node: Union, state: State) => Result;
  return handler(node, state);
}
