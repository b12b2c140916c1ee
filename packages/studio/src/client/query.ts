import type { Diagnostic } from '@george/project';
import { useEffect, useState } from 'preact/hooks';
import { call, failureOf, type Input, type Output, type RouteName } from './api.ts';
import { state, update, useShared } from './store.ts';

export interface Query<Data> {
  /** The last answer stays while the next is on its way, so that nothing flickers. */
  data?: Data;
  failure?: Diagnostic;
  loading: boolean;
}

/** Loads again when `key` changes, or the manual may have. */
export function useLoaded<Data>(key: unknown, load: (signal: AbortSignal) => Promise<Data>): Query<Data> {
  const wanted = JSON.stringify([key, useShared('version'), useShared('offline') === true]);
  const [answer, setAnswer] = useState<Omit<Query<Data>, 'loading'> & { key?: string }>({});
  useEffect(() => {
    if (state.offline) return undefined;
    const leaving = new AbortController();
    update({ waiting: state.waiting + 1 });
    load(leaving.signal)
      // The work was ended for the sake of another question.
      .catch((error) => (failureOf(error).code === 'stopped' ? load(leaving.signal) : Promise.reject(error)))
      .then(
        (data) => ({ data }),
        (error) => ({ failure: failureOf(error) }),
      )
      .then((outcome) => {
        update({ waiting: state.waiting - 1 });
        if (!leaving.signal.aborted) setAnswer({ ...outcome, key: wanted });
      });
    return () => leaving.abort();
  }, [wanted]);
  return { data: answer.data, failure: answer.failure, loading: answer.key !== wanted };
}

export function useQuery<Name extends RouteName>(
  name: Name,
  input: Input<Name>,
  also?: unknown,
): Query<Output<Name>> {
  return useLoaded([name, input, also], (signal) => call(name, input, signal));
}
