import { render } from 'preact';
import { call, failureOf } from './api.ts';
import { App } from './app.tsx';
import { applyScheme } from './parts/scheme.tsx';
import { Failure } from './parts/states.tsx';
import { poll } from './polling.ts';
import { update } from './store.ts';

applyScheme();
try {
  const [project, settings, { job }] = await Promise.all([
    call('project', {}),
    call('settings', {}),
    call('status', {}),
  ]);
  update({ project, settings, values: settings.values, job });
  render(<App />, document.body);
  void poll();
} catch (error) {
  render(<Failure failure={failureOf(error)} />, document.body);
}
