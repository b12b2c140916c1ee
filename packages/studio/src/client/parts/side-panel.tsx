import type { ComponentChildren, JSX } from 'preact';
import { Segments } from './controls.tsx';

const SIDES = [
  ['details', 'Details'],
  ['rules', 'Rules'],
] as const;

interface SidePanelProps {
  side: string;
  onSide(side: string): void;
  rules: ComponentChildren;
  children: ComponentChildren;
}

/** Beside a list: the details of its chosen item, or the rules that hold for all. */
export function SidePanel({ side, onSide, rules, children }: SidePanelProps): JSX.Element {
  return (
    <div class="column shaded">
      <div class="toolbar">
        <Segments label="Beside the list" value={side} options={SIDES} onChange={onSide} />
      </div>
      {side === 'rules' ? rules : children}
    </div>
  );
}
