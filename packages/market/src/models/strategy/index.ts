import {
  formatPrice,
  Rejection,
  UNCHANGED,
  withTerms,
  type InstrumentLevelCommand,
} from '@parkett/schema';
import type { Instrument } from '../../core/instrument.js';
import {
  mapForms,
  withGate,
  type Gate,
  type TradingForm,
  type TradingModel,
} from '../../core/trading-model.js';
import { moveDay } from '../../day/halt.js';
import { orderEntry } from '../../forms/no-matching.js';
import { allocatingTrading } from '../eurex/matching.js';
import { offering } from '../offer.js';
import { continuousWithAuctions, XETRA_FORMS } from '../xetra/index.js';

/** A leg can leave continuous trading in the middle of a command, before the strategy has followed it. */
const whileLegsTrade: TradingForm = {
  ...allocatingTrading,
  enter: (instrument, order) =>
    (instrument.strategy!.legsAreOpen ? allocatingTrading : orderEntry).enter(instrument, order),
};

function followLegs(instrument: Instrument): void {
  moveDay(instrument, instrument.strategy!.phase, 'schedule');
}

function limitsOf(command: InstrumentLevelCommand): number[] {
  if (command.op === 'quote')
    return [command.bid, command.ask].flatMap((side) => (side?.quantity ? side.price : []));
  return (command.op === 'order' || command.op === 'modify') && command.price !== UNCHANGED
    ? [command.price]
    : [];
}

/** Where all legs are on one side, each needs a share of the price that is above zero. */
function checkLimit({ strategy }: Instrument, limit: number): Rejection | undefined {
  const { legs } = strategy!;
  const { side } = legs[0]!;
  if (legs.some((leg) => leg.side !== side) || (side === 'buy' ? limit > 0 : limit < 0))
    return undefined;
  const message = `price ${formatPrice(limit)} must be ${side === 'buy' ? 'above' : 'below'} 0, since the strategy ${side}s every leg`;
  return new Rejection('invalid-price', message);
}

const gate: Gate = (instrument, actor, command, pass) => {
  const [rejection] = limitsOf(command).flatMap((limit) => checkLimit(instrument, limit) ?? []);
  if (rejection) return rejection;
  if (command.op !== 'order' && command.op !== 'quote') return pass(instrument, actor, command);
  const { restriction, tradeAtClose, best } = command.terms;
  if (restriction)
    return new Rejection(
      'restriction-not-allowed',
      'a strategy has no auctions, and takes no restriction',
    );
  if (tradeAtClose)
    return new Rejection('trade-at-close-not-allowed', 'a strategy has no Trade-at-Close');
  if (best) return new Rejection('not-supported', 'a strategy has no BEST execution');
  if (command.op === 'order' && command.condition === 'gtx')
    return new Rejection(
      'condition-not-allowed',
      'a strategy takes the conditions ioc, fok and boc',
    );
  const terms = withTerms(command.terms, {
    otherRiskPrice: instrument.strategy!.valueOfLegs('sell'),
  });
  return pass(instrument, actor, { ...command, terms });
};

const forms = mapForms({ ...XETRA_FORMS, continuous: whileLegsTrade }, (form) => ({
  ...form,
  settle: followLegs,
}));

/** It has no phases of its own, and no auction. */
export const strategyModel: TradingModel = withGate(
  withGate({ ...continuousWithAuctions, forms }, gate),
  offering('a strategy', ['limit']),
);
