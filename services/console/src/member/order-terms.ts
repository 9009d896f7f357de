import type { OpenOrder } from '@parkett/schema';
import { formatMoney, formatNumber, labelOf } from '../lib/format.js';

export function filledOf({ quantity, remaining }: OpenOrder): number {
  return quantity - remaining;
}

export function stateOf(order: OpenOrder): string {
  if (order.waiting) {
    if (order.restriction) return 'Waits for its auction';
    if (order.type === 'on-event') return 'Waits for its event';
    return order.stopPrice && !order.enteredAs ? 'Waits for its stop' : 'Waits';
  }
  if (order.enteredAs) return filledOf(order) > 0 ? 'Triggered, partly filled' : 'Triggered';
  return filledOf(order) > 0 ? 'Partly filled' : 'In the book';
}

export function typeOf({ type, enteredAs }: OpenOrder): string {
  return enteredAs ? `${labelOf(enteredAs)}, now ${type}` : labelOf(type);
}

/** What the order waits for, or waited for until it was triggered. */
function triggerOf(order: OpenOrder): string | undefined {
  const { stopPrice, eventPrice, enteredAs } = order;
  if (stopPrice) return `${enteredAs ? 'stop was' : 'stop'} ${formatMoney(stopPrice)}`;
  if (eventPrice === undefined) return undefined;
  const source = order.eventInstrument ?? `index ${order.eventIndex}`;
  const beyond = order.eventDirection === 'up' ? 'above' : 'below';
  return `${source} ${enteredAs ? 'was ' : ''}at or ${beyond} ${formatMoney(eventPrice)}`;
}

function agentOf(role: string, code: number | undefined, kind: string | undefined): string {
  const agent = [kind, code].filter((part) => part !== undefined).join(' ');
  return agent && `${role} ${agent}`;
}

/** Everything that the order was given, beyond its side, type, limit and quantity. */
export function termsOf(order: OpenOrder): string {
  const { expires, condition, restriction, stopLimitPrice, trail, peak, peakMin, peakMax } = order;
  const { midpointLimit, crossId, account, client, electronicAccess, user, text } = order;
  const terms = [
    expires ? `Until ${expires}` : labelOf(order.validity),
    condition && labelOf(condition),
    restriction && `${labelOf(restriction)} only`,
    triggerOf(order),
    stopLimitPrice && `stop limit ${formatMoney(stopLimitPrice)}`,
    trail && `trail ${trail}`,
    peak && `peak ${formatNumber(peak)}`,
    peakMin && `then ${formatNumber(peakMin)} to ${formatNumber(peakMax)}`,
    midpointLimit && `midpoint ${formatMoney(midpointLimit)}`,
    order.tradeAtClose && 'Trade-at-Close',
    order.best && 'Xetra BEST',
    order.persistent === false && 'not persistent',
    order.lean && 'lean',
    order.liquidityProvision && 'provides liquidity',
    crossId !== undefined && `cross id ${crossId}`,
    account && `account ${account}`,
    client !== undefined && `client ${client}`,
    agentOf('decided by', order.decisionMaker, order.decisionMakerKind),
    agentOf('executed by', order.executor, order.executorKind),
    electronicAccess && `electronic access ${electronicAccess}`,
    user && `entered by ${user}`,
    text && `note “${text}”`,
  ];
  return terms.filter(Boolean).join(', ');
}
