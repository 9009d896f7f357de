import type { ReactNode } from 'react';
import { Store, useStore } from '../lib/store.js';

export type Tone = 'good' | 'warn' | 'bad' | 'plain';

const MAX_NOTICES = 3;
const SHOWN_MS = 8000;

interface Notice {
  id: number;
  text: string;
  tone: Tone;
  topic: string | undefined;
}

const notices = new Store<Notice[]>([]);
let lastId = 0;

function dismiss(id: number): void {
  notices.set(notices.get().filter((notice) => notice.id !== id));
}

/** A notice takes the place of an earlier one on the same `topic`. */
export function notify(text: string, tone: Tone = 'plain', topic?: string): void {
  const id = ++lastId;
  const others = notices.get().filter((notice) => !topic || notice.topic !== topic);
  notices.set([...others, { id, text, tone, topic }].slice(-MAX_NOTICES));
  setTimeout(() => dismiss(id), SHOWN_MS);
}

export function Notices(): ReactNode {
  return (
    <div className="notices" role="log" aria-label="Notices">
      {useStore(notices).map(({ id, text, tone }) => (
        <p key={id} className={`notice ${tone}`} onClick={() => dismiss(id)}>
          {text}
        </p>
      ))}
    </div>
  );
}
