import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Help } from './parts/help.tsx';
import { Icon, type IconName } from './parts/icon.tsx';
import { Notices } from './parts/notices.tsx';
import { SchemeButton } from './parts/scheme.tsx';
import { Brand, Screen } from './parts/screen.tsx';
import { BrokenSettings } from './parts/source.tsx';
import { linkTo, useRoute } from './router.ts';
import { BuildScreen } from './screens/build/build.tsx';
import { ProblemsScreen } from './screens/problems.tsx';
import { ProjectScreen } from './screens/project.tsx';
import { SelectionScreen } from './screens/selection/selection.tsx';
import { StructureScreen } from './screens/structure/structure.tsx';
import { ViewerScreen } from './screens/viewer.tsx';
import { Wizard } from './screens/wizard/wizard.tsx';
import { state, useShared } from './store.ts';
import { capitalised } from './words.ts';

const SCREENS = new Map<IconName, () => JSX.Element>([
  ['project', ProjectScreen],
  ['selection', SelectionScreen],
  ['structure', StructureScreen],
  ['problems', ProblemsScreen],
  ['build', BuildScreen],
  ['viewer', ViewerScreen],
]);

function onShortcut(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).matches(
    'textarea, select, input:not([type=checkbox], [type=radio])',
  );
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey || state.help) return;
  const target = document.querySelector<HTMLElement>(`[aria-keyshortcuts="${CSS.escape(event.key)}"]`);
  if (!target) return;
  event.preventDefault();
  target.focus();
  target.click();
}

function focusHeading(): void {
  document.querySelector<HTMLElement>('main h1')?.focus();
}

function Workspace(): JSX.Element {
  const { screen } = useRoute();
  const { fault } = useShared('settings');
  const [current, Current] = [...SCREENS].find(([name]) => name === screen) ?? ['project', ProjectScreen];
  const shown = useRef(current);
  useEffect(() => {
    if (shown.current !== current) focusHeading();
    shown.current = current;
  }, [current]);
  return (
    <div class="workspace">
      <button type="button" class="skip" onClick={focusHeading}>
        Skip to the screen
      </button>
      <nav class="sidebar" aria-label="Screens">
        <Brand />
        <ul>
          {[...SCREENS.keys()].map((name) => (
            <li key={name}>
              <a
                href={linkTo(name)}
                title={capitalised(name)}
                aria-current={name === current ? 'page' : undefined}
              >
                <Icon name={name} />
                <span>{capitalised(name)}</span>
              </a>
            </li>
          ))}
        </ul>
        <SchemeButton />
      </nav>
      {fault ? (
        <Screen
          title="Settings"
          lead="george.yaml needs mending before the studio can go on."
          help="settings.md"
        >
          <BrokenSettings fault={fault} />
        </Screen>
      ) : (
        <Current />
      )}
    </div>
  );
}

export function App(): JSX.Element {
  const { revision } = useShared('settings');
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  return (
    <>
      {revision ? <Workspace /> : <Wizard />}
      <Notices />
      <Help />
    </>
  );
}
