import type { ScanReport } from '@george/project/workbench';
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../parts/icon.tsx';
import { Failure } from '../parts/states.tsx';
import { CONVENTIONS, capitalised, counted, figure, plural } from '../words.ts';

const FIRST_MESSAGES = 4;

export function sum(tally: ScanReport['kinds']): number {
  return tally.reduce((total, [, count]) => total + count, 0);
}

export function Figures({ figures }: { figures: [label: string, value: number][] }): JSX.Element {
  return (
    <dl class="figures">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{figure(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

function Bars({
  title,
  tally,
  name,
}: {
  title: string;
  tally: ScanReport['kinds'];
  name(key: string): string;
}): JSX.Element | null {
  const [[, most] = ['', 0]] = tally;
  if (most === 0) return null;
  return (
    <table class="bars">
      <caption>{title}</caption>
      <tbody>
        {tally.map(([key, count]) => (
          <tr key={key}>
            <th scope="row">{name(key)}</th>
            <td>
              <span class="bar" style={{ width: `${(100 * count) / most}%` }} />
            </td>
            <td>{figure(count)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** `children` follow the scan's messages, when there are any. */
export function Report({
  report,
  children,
}: {
  report: ScanReport;
  children?: ComponentChildren;
}): JSX.Element {
  const { languages, kinds, conventions, commented, messages } = report;
  return (
    <>
      <Figures
        figures={[
          ['Files', sum(languages)],
          ['Symbols', sum(kinds)],
          ['With a comment', commented],
        ]}
      />
      {messages.length === 0 ? (
        <div class="message good">
          <Icon name="done" />
          <p>Every file was read without trouble.</p>
        </div>
      ) : (
        <div class="stack">
          <strong>{counted(messages.length, 'message')} from the scan</strong>
          {messages.slice(0, FIRST_MESSAGES).map((message) => (
            <Failure key={message} failure={message} />
          ))}
          {children}
        </div>
      )}
      <Bars title="Files" tally={languages} name={capitalised} />
      <Bars title="Symbols" tally={kinds} name={(kind) => capitalised(plural(kind))} />
      <Bars title="Comments" tally={conventions} name={(key) => CONVENTIONS[key] ?? key} />
    </>
  );
}
