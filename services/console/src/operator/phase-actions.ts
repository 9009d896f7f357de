import type { Fields } from '@parkett/client';
import { DAY_PHASES, PHASE_REQUESTS } from '@parkett/schema';
import type { ConsoleSession } from '../session/session.js';
import { ask } from '../ui/dialog.js';

type Request = Fields<'phase'>;

async function request(session: ConsoleSession, fields: Request): Promise<void> {
  await session.send({ ...fields, op: 'phase' });
}

/** With no instrument, it is for the whole market. */
export function halt(session: ConsoleSession, instrument?: string): void {
  ask({
    title: `Halt ${instrument ?? 'the whole market'}`,
    text: 'Trading stops at once. Quotes and non-persistent orders are cancelled; other orders stay.',
    submitLabel: 'Halt',
    danger: true,
    run: () => request(session, { instrument, phase: 'halted' }),
  });
}

export function resume(session: ConsoleSession, instrument?: string): void {
  ask({
    title: `Resume ${instrument ?? 'the whole market'}`,
    text: instrument
      ? 'This lifts its halt or suspension. It enters the phase that its day has reached.'
      : 'This lifts only what was set for the whole market. An instrument that was halted or suspended by itself stays so, until you resume it.',
    submitLabel: 'Resume',
    run: () => request(session, { instrument, phase: 'resume' }),
  });
}

export function endInterruption(session: ConsoleSession, instrument: string): void {
  ask<Request>({
    title: `End the interruption of ${instrument}`,
    text: 'The auction price is determined now, with no further check of its range.',
    fields: [
      { name: 'phase', label: 'Next phase', choices: DAY_PHASES, required: true, wide: true },
    ],
    values: { phase: 'continuous' },
    submitLabel: 'End interruption',
    run: ({ phase }) => request(session, { instrument, phase }),
  });
}

/** The instrument can be typed, so this works while market data is down. */
export function setPhase(session: ConsoleSession, instrument = ''): void {
  ask<Request>({
    title: 'Set the phase',
    text: 'Leaving an auction determines its price. Only an IPO auction takes a price range.',
    fields: [
      { name: 'instrument', label: 'Instrument', required: true },
      { name: 'phase', label: 'Phase', choices: PHASE_REQUESTS, required: true, hint: 'Choose…' },
      { name: 'low', label: 'Lowest price', kind: 'decimal', rare: true },
      { name: 'high', label: 'Highest price', kind: 'decimal', rare: true },
    ],
    values: { instrument },
    submitLabel: 'Set phase',
    run: (fields) => request(session, fields),
  });
}
