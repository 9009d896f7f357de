import { useState, type MouseEvent, type ReactNode } from 'react';
import { formatTime, labelOf } from '../lib/format.js';
import { explain } from './explain.js';
import { notify, type Tone } from './notices.js';

export function SideLabel({ side }: { side: string }): ReactNode {
  return <span className={side}>{labelOf(side)}</span>;
}

export function Time({ of }: { of: string | number }): ReactNode {
  return <time className="dim">{formatTime(of)}</time>;
}

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

/** A bar that is filled to `share`, from 0 to 1. */
export function Meter({ share, tone = 'plain' }: { share: number; tone?: Tone }): ReactNode {
  return (
    <span className={`meter ${tone}`} aria-hidden>
      <span style={{ width: `${Math.min(Math.max(share, 0), 1) * 100}%` }} />
    </span>
  );
}

export function Figure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="figure">
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

interface ActionProps {
  run(): Promise<unknown> | void;
  /** Says which row it is for, to those who can't see that. */
  label?: string;
  tone?: 'primary' | 'danger';
  children: ReactNode;
}

/** A button that does one thing at a time, and tells if that fails. */
export function Action({ run, label, tone, children }: ActionProps): ReactNode {
  const [busy, setBusy] = useState(false);

  async function onClick({ detail: clicks }: MouseEvent): Promise<void> {
    // By the second click of a double click, another row may have moved under the pointer.
    if (busy || clicks > 1) return;
    setBusy(true);
    await Promise.resolve(run()).catch((error: Error) =>
      notify(explain(error, [], {}).text, 'bad'),
    );
    setBusy(false);
  }

  return (
    // `disabled` would drop the keyboard's focus.
    <button
      type="button"
      className={tone}
      aria-label={label}
      aria-disabled={busy}
      onClick={onClick}
    >
      {children}
    </button>
  );
}
