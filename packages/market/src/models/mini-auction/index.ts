import { NO_PRICE, ORDER_TYPES, type Side } from '@parkett/schema';
import { beginCall } from '../../auction/call.js';
import type { Instrument } from '../../core/instrument.js';
import type { MiniCall } from '../../core/model-state.js';
import type { Order } from '../../core/order.js';
import { withGate, type TradingForm, type TradingModel } from '../../core/trading-model.js';
import { endAuction, leaveAuction, takesOver } from '../../day/phases.js';
import { callPhase, orderEntry } from '../../forms/no-matching.js';
import { offering } from '../offer.js';
import { XETRA_FORMS } from '../xetra/index.js';

const DEFAULT_CALL_MS = 5000;

function callOf({ stage }: Instrument): MiniCall {
  return stage as MiniCall;
}

function makesExecutable(instrument: Instrument, order: Order): boolean {
  const resting = instrument.oppositeOf(order.side).first;
  return resting !== undefined && (resting.price === NO_PRICE || order.accepts(resting.price));
}

/** Of the designated sponsors' quotes on this side, the owner of the one that ranks highest. */
function leadingSponsor(instrument: Instrument, side: Side): string | undefined {
  const sign = side === 'buy' ? -1 : 1;
  const [best] = instrument.rules.definition.designatedSponsors
    .flatMap((member) => instrument.findBook(member)?.quotes() ?? [])
    .filter((quote) => quote.side === side && quote.isInBook)
    .sort((a, b) => sign * (a.price - b.price) || a.time - b.time);
  return best?.member;
}

function beginMiniAuction(instrument: Instrument, sponsor?: string): void {
  const { maximumCallMs = DEFAULT_CALL_MS } = instrument.rules.definition;
  const endsAtMs = instrument.context.nowMs + maximumCallMs;
  instrument.setStage({ endsAtMs, next: 'continuous', sponsor });
  instrument.setPhase('mini-auction');
  beginCall(instrument);
}

/** Its price is checked as one of continuous trading is, and restricted orders take no part. */
function endMiniAuction(instrument: Instrument): void {
  endAuction(instrument, 'continuous', callOf(instrument).next);
}

/** The book is open. An order that could execute starts a call, and belongs to it. */
const preAuction: TradingForm = {
  ...orderEntry,

  enter(instrument, order) {
    if (makesExecutable(instrument, order)) {
      beginMiniAuction(
        instrument,
        leadingSponsor(instrument, order.side === 'buy' ? 'sell' : 'buy'),
      );
    }
    orderEntry.enter(instrument, order);
  },

  settle(instrument) {
    if (instrument.isCrossed) beginMiniAuction(instrument);
  },
};

const call: TradingForm = {
  ...callPhase,

  gate(instrument, actor, command, pass) {
    const rejection = pass(instrument, actor, command);
    const running = instrument.phase === 'mini-auction' && callOf(instrument);
    if (rejection || command.op !== 'quote' || !running || actor.member !== running.sponsor)
      return rejection;
    if (command.bid?.quantity || command.ask?.quantity) endMiniAuction(instrument);
  },

  course: {
    timeOut: endMiniAuction,

    request(instrument, next) {
      if (takesOver(next)) return leaveAuction(instrument, undefined, next);
      instrument.stage = { ...callOf(instrument), next };
      if (next === 'closed') endMiniAuction(instrument);
    },
  },
};

export const miniAuction: TradingModel = withGate(
  {
    firstPhase: 'pre-auction',
    phases: { continuous: 'pre-auction', 'trade-at-close': 'post-trading' },
    forms: { ...XETRA_FORMS, 'pre-auction': preAuction, 'mini-auction': call },
  },
  offering(
    'the mini auction',
    ORDER_TYPES.filter((type) => type !== 'volume-discovery'),
  ),
);
