import type { Actor } from './actor.js';
import { normal } from './chance.js';
import type { Security } from './security.js';

const STEP_MS = 250;
/** Twice the dynamic range of the share that it hits. */
const NEWS = 0.02;
const IPO_MS = 75_000;

/** Ends a call that is running. Any other phase is the operator's doing, and stays. */
async function endCall(operator: Actor, { id, phase }: Security): Promise<void> {
  if (phase !== 'intraday-auction' && phase !== 'ipo-auction') return;
  await operator.send({ op: 'phase', instrument: id, phase: 'continuous' });
}

function holdAuctions(
  operator: Actor,
  security: Security,
  { firstMs, callMs, breakMs }: Record<'firstMs' | 'callMs' | 'breakMs', number>,
): void {
  operator.repeat(firstMs, breakMs, async () => {
    if (['continuous', 'between-auctions', 'pre-trading'].includes(security.phase)) {
      await operator.send({ op: 'phase', instrument: security.id, phase: 'intraday-auction' });
    }
    await operator.pause(callMs);
    await endCall(operator, security);
  });
}

/** Moves the fair prices, and does what a schedule and the news would do on a real day. */
export function direct(operator: Actor, securities: Security[]): void {
  operator.repeat(0, STEP_MS, () => {
    const market = normal();
    for (const security of securities) security.wander(STEP_MS / 1000, market);
  });
  for (const security of securities) {
    switch (security.id) {
      case 'BIRKE':
        holdAuctions(operator, security, { firstMs: 10_000, callMs: 40_000, breakMs: 60_000 });
        break;
      case 'ULME':
        holdAuctions(operator, security, { firstMs: 0, callMs: 30_000, breakMs: 5000 });
        break;
      case 'EICHE':
        operator.repeat(25_000, 180_000, () => security.jump(NEWS));
        break;
      case 'EIBE':
        operator.after(IPO_MS, () => endCall(operator, security));
    }
  }
}
