import { formatTime, Rejection, type QuoteCommand } from '@parkett/schema';
import { determineAuction } from '../../auction/auction-price.js';
import type { Instrument } from '../../core/instrument.js';
import type { Actor } from '../../core/order.js';
import type { Gate, TradingForm } from '../../core/trading-model.js';
import { orderEntry } from '../../forms/no-matching.js';
import { announceQuote, followCancels, provisionOf } from '../../standing-quotes/provision.js';
import { beginStage, continuousAuction, deferPhase, endStage } from './common.js';
import { askOf, determinePrice, resultWithin, surplusOfOrders, triggerStops } from './pricing.js';
import { setQuote } from './quotes.js';

/** What the issuer would have to sell, or if negative to buy, for all executable orders to fill. */
function surplusOf(instrument: Instrument): number {
  const { quote } = provisionOf(instrument);
  if (quote) {
    const toBuy = surplusOfOrders(instrument, quote, askOf(quote).price);
    return toBuy > 0 ? toBuy : Math.min(surplusOfOrders(instrument, quote, quote.bid.price), 0);
  }
  const result = determineAuction(instrument);
  if (!result) return instrument.bids.market.quantity - instrument.asks.market.quantity;
  return result.surplusSide === 'sell' ? -result.surplus : result.surplus;
}

/** Whether there is something to execute and no quote, or more of it than the quote covers. */
function needsCall(instrument: Instrument): boolean {
  const { quote } = provisionOf(instrument);
  const { bids, asks } = instrument;
  if (!quote) return instrument.isCrossed || Boolean(bids.market.first ?? asks.market.first);
  const surplus = surplusOf(instrument);
  return surplus > askOf(quote).quantity || -surplus > quote.bid.quantity;
}

function beginCall(instrument: Instrument): void {
  if (instrument.phase === 'call') return;
  beginStage(instrument, 'call');
  provisionOf(instrument).requested = '';
  provisionOf(instrument).awaitsMatchingQuote = undefined;
}

/** The issuer hears of the call at its start, and again whenever the surplus changes. */
function requestQuote(instrument: Instrument): void {
  const provision = provisionOf(instrument);
  const surplus = surplusOf(instrument);
  if (String(surplus) === provision.requested) return;
  provision.requested = String(surplus);
  const side = surplus > 0 ? 'buy' : 'sell';
  instrument.context.emit({
    event: 'addressed',
    body: {
      event: 'matching-quote-request',
      instrument: instrument.id,
      surplus: Math.abs(surplus),
      surplusSide: surplus === 0 ? null : side,
      until: formatTime(instrument.stage!.endsAtMs),
    },
    to: [{ member: instrument.rules.definition.provider! }],
  });
}

/** With nothing traded, the same book would start the same call again at once, and so for ever. */
function endCall(instrument: Instrument, traded: boolean): void {
  provisionOf(instrument).waits = !traded;
  endStage(instrument);
}

function decide(instrument: Instrument): void {
  const provision = provisionOf(instrument);
  if (instrument.phase === 'call' && provision.wasQuoted && !provision.quote)
    return endCall(instrument, false);
  if (triggerStops(instrument)) {
    // The issuer gets the chance to quote for the triggered orders, even if they would fill.
    provision.waits = true;
    return beginCall(instrument);
  }
  if (provision.waits) return;
  if (needsCall(instrument)) return beginCall(instrument);
  const { awaitsMatchingQuote, quote } = provision;
  if (
    instrument.phase === 'call' &&
    awaitsMatchingQuote &&
    quote &&
    resultWithin(instrument, quote)
  )
    return;
  determinePrice(instrument);
  endStage(instrument);
}

const preCall: TradingForm = {
  ...orderEntry,

  settle(instrument) {
    const provision = provisionOf(instrument);
    followCancels(instrument);
    decide(instrument);
    provision.wasQuoted = provision.quote !== undefined;
    announceQuote(instrument);
    if (instrument.phase === 'call') requestQuote(instrument);
  },
};

const call: TradingForm = {
  ...preCall,
  course: {
    request: deferPhase,
    timeOut: (instrument) => endCall(instrument, determinePrice(instrument)),
  },
};

function quote(instrument: Instrument, actor: Actor, command: QuoteCommand): Rejection | void {
  const { phase } = instrument;
  const { kind } = command;
  if (command.onBehalfOf !== undefined) {
    return new Rejection('not-permitted', 'an issuer quotes in its own name; leave out onBehalfOf');
  }
  if (kind !== 'standard' && phase !== 'pre-call' && phase !== 'call') {
    return new Rejection(
      'not-in-this-phase',
      `a ${kind} quote needs pre-call or call, not ${phase}`,
    );
  }
  const rejection = setQuote(instrument, actor, actor, command);
  if (rejection) return rejection;
  if (kind !== 'standard') endCall(instrument, determinePrice(instrument, kind));
  else if (phase === 'pre-call') provisionOf(instrument).waits = false;
  else if (phase === 'call' && !instrument.context.isFormat1)
    Object.assign(provisionOf(instrument), { waits: true, awaitsMatchingQuote: true });
}

const CHANGES_ORDERS = new Set(['order', 'modify', 'cancel', 'mass-cancel']);

const gate: Gate = (instrument, actor, command, pass) => {
  if (command.op === 'quote') return quote(instrument, actor, command);
  const rejection = pass(instrument, actor, command);
  if (!rejection && CHANGES_ORDERS.has(command.op)) provisionOf(instrument).waits = false;
  return rejection;
};

export const withIssuer = continuousAuction({ 'pre-call': preCall, call }, gate, (instrument) => {
  provisionOf(instrument).waits = false;
});
