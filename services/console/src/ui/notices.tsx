import type { ReactNode } from 'react';
import { Store, useStore } from '../lib/store.js';

export type Tone = 'good' | 'warn' | 'bad' | 'plain';

const MAX_NOTICES = 3;
const SHOWN_MS = 8000;

const notices = new Store<{ id: number; text: string; tone: Tone }[]>([]);
let lastId = 0;

function dismiss(id: number): void {
  notices.set(notices.get().filter((notice) => notice.id !== id));
}

export function notify(text: string, tone: Tone = 'plain'): void {
  const id = ++lastId;
  notices.set([...notices.get(), { id, text, tone }].slice(-MAX_NOTICES));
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
