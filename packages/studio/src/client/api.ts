import type { Diagnostic } from '@george/project';
import type { PreviewRequest, Values } from '@george/project/workbench';
import type { Routes } from '../server/routes.ts';

export type RouteName = keyof Routes;
export type Input<Name extends RouteName> = Parameters<Routes[Name]['answer']>[0];
export type Output<Name extends RouteName> = Awaited<ReturnType<Routes[Name]['answer']>>;

export type Piece = PreviewRequest & { draft?: Values };

/** All the studio's addresses lie under its token. */
export const BASE = `/${new URLSearchParams(location.search).get('token')}/`;

class Refusal extends Error {
  constructor(readonly failure: Diagnostic) {
    super(failure.message);
  }
}

export function failureOf(error: unknown): Diagnostic {
  if (error instanceof Refusal) return error.failure;
  return { level: 'error', code: 'no-answer', message: 'the studio does not answer; is it still running?' };
}

async function post(name: string, input: unknown, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`${BASE}api/${name}`, { method: 'POST', body: JSON.stringify(input), signal });
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

export async function call<Name extends RouteName>(
  name: Name,
  input: Input<Name>,
  signal?: AbortSignal,
): Promise<Output<Name>> {
  return (await (await post(name, input, signal)).json()) ?? undefined;
}

export async function fetchSample(piece: Piece, format: string, signal?: AbortSignal): Promise<Blob> {
  return (await post('sample', { ...piece, format }, signal)).blob();
}
