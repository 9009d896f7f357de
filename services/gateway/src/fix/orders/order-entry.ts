import { Rejection, TYPE_RULES, type OrderType } from '@parkett/schema';
import type { HandlerContext, Handlers } from '../handler-context.js';
import type { Note } from '../note.js';
import { namesSecurity } from '../security.js';
import type { FixOrder } from '../store/order.js';
import { describeUnkept, readLabels } from '../terms/labels.js';
import { readTerms, renderTerms, type Terms } from '../terms/terms.js';
import type { Message } from '../wire/message.js';
import { toQuantity } from '../wire/values.js';
import type { Chains } from './chains.js';
import { sendRefused, sendStatus } from './order-status.js';
import { instrumentOf, noteOf, refuse, submitOrRefuse } from './request.js';

/** FIX repeats them in each replacement, but the venue is told only of a change. */
const RARELY_CHANGED = ['validity', 'expires', 'midpointLimit', 'tradeAtClose'];
/** The terms that a replacement can change, besides the quantity. */
export const CHANGEABLE = ['price', 'stopPrice', 'peak', ...RARELY_CHANGED];
/** What a term is where the venue's reports leave it out. */
const DEFAULTS: Terms = {
  validity: 'day',
  persistent: true,
  tradeAtClose: false,
  lean: false,
  best: false,
  liquidityProvision: false,
};

function quantityIn(message: Message, name: 'OrderQty' | 'LeavesQty'): number | undefined {
  const text = message.get(name);
  return text === undefined ? undefined : toQuantity(text);
}

/** Decimals may be written in many ways. */
function isSame(given: Terms[string], known: Terms[string]): boolean {
  const plain = (value: unknown): unknown =>
    typeof value === 'string' && /^\d+\.\d+%?$/.test(value)
      ? value.replace(/\.?0*(%?)$/, '$1')
      : value;
  return plain(given) === plain(known);
}

/** The OrdType of a type, which its tags give only together with the fields that it needs. */
function ordTypeOf(type: Terms[string]): string {
  const needs = TYPE_RULES[type as OrderType]?.needs ?? [];
  const terms = { type, ...Object.fromEntries(needs.map((field) => [field, 1])) };
  return renderTerms(terms, false).match(/\b40=./)?.[0] ?? '';
}

function checkUnchanged(order: FixOrder, terms: Terms): Rejection | undefined {
  for (const [field, value] of Object.entries(terms)) {
    const known = order.terms[field] ?? DEFAULTS[field];
    const fits =
      CHANGEABLE.includes(field) ||
      isSame(value, known) ||
      // An iceberg whose MaxFloor is left out reads as a limit order, and keeps its peak.
      (field === 'type' &&
        (value === order.enteredAs ||
          (value === 'limit' && ordTypeOf(known) === ordTypeOf(value))));
    if (!fits) {
      const text = `a replacement can't change the ${field}; cancel the order and send a new one`;
      return new Rejection('not-supported', text);
    }
  }
  return undefined;
}

function changesIn(terms: Terms, known: Terms): Terms | undefined {
  const changed = RARELY_CHANGED.filter(
    (field) => terms[field] !== undefined && !isSame(terms[field], known[field] ?? DEFAULTS[field]),
  );
  if (changed.length === 0) return undefined;
  // These two are only taken together.
  if (changed.includes('expires')) changed.push('validity');
  return Object.fromEntries(changed.map((field) => [field, terms[field]]));
}

/** Turns NewOrderSingle, OrderCancelRequest and OrderCancelReplaceRequest into commands. */
export class OrderEntry {
  readonly handlers: Handlers = {
    D: (message) => this.take(message, (note) => this.enter(message, note)),
    F: (message) => this.take(message, (note) => this.cancel(message, note)),
    G: (message) => this.take(message, (note) => this.replace(message, note)),
    AB: (message) => this.take(message, (note) => this.enter(message, note)),
    AC: (message) => this.take(message, (note) => this.replace(message, note)),
    q: (message) => this.cancelMany(message),
  };

  constructor(
    private readonly host: HandlerContext,
    private readonly chains: Chains,
  ) {}

  private take(message: Message, toCommand: (note: Note) => object | Rejection): void {
    const { host, chains } = this;
    const note = noteOf(host, message);
    if (message.isSet('PossResend')) {
      const [known, refusal] = [host.orders.named(note.id), host.orders.refusalOf(note.id)];
      if (known !== undefined) return sendStatus(host, known, {});
      if (refusal !== undefined) return sendRefused(host, note, refusal);
    }
    const command = toCommand(note);
    if (command instanceof Rejection) {
      return refuse(host, note, command);
    }
    chains.add(note);
    host.submit(note, [command]);
  }

  private enter(message: Message, note: Note): object | Rejection {
    const instrument = this.checkNewName(note) ?? instrumentOf(this.host, message, note);
    const terms = instrument instanceof Rejection ? instrument : this.termsOf(message, note);
    const quantity = quantityIn(message, 'OrderQty');
    if (terms instanceof Rejection) {
      return terms;
    }
    const labels = readLabels(message);
    note.unkept = describeUnkept(message, labels);
    return quantity === undefined
      ? new Rejection('missing-field', 'an order needs OrderQty (38)')
      : Object.assign(terms, labels, {
          op: 'order',
          instrument,
          id: note.id,
          quantity,
        });
  }

  private cancel(message: Message, note: Note): object | Rejection {
    const order = this.findTarget(message, note);
    const onBehalfOf = message.get('OnBehalfOfMember');
    return order instanceof Rejection
      ? order
      : { op: 'cancel', instrument: note.instrument, id: note.root, onBehalfOf };
  }

  private replace(message: Message, note: Note): object | Rejection {
    const order = this.findTarget(message, note);
    const terms =
      order instanceof Rejection ? order : (this.checkNewName(note) ?? this.termsOf(message, note));
    if (terms instanceof Rejection || order instanceof Rejection) {
      return terms;
    }
    const rejection = order && checkUnchanged(order, terms);
    // A replacement changes no label. Those of an order that is still on its way are not known.
    note.unkept = describeUnkept(message, order?.terms ?? {});
    const remaining = quantityIn(message, 'LeavesQty');
    const total = remaining === undefined ? quantityIn(message, 'OrderQty') : undefined;
    // FIX repeats the StopPx, but a triggered stop has none, and a trailing one has moved on.
    const keepsStop =
      order !== undefined &&
      (order.terms.type !== order.enteredAs ||
        (isSame(terms.stopPrice, order.terms.stopPrice) && !this.chains.isChanging(note.root)));
    return (
      rejection ?? {
        op: 'modify',
        instrument: note.instrument,
        id: note.root,
        price: terms.price,
        stopPrice: keepsStop ? undefined : terms.stopPrice,
        peak: terms.peak,
        ...changesIn(terms, order?.terms ?? {}),
        quantity: total && total + (order?.reversed ?? 0),
        remaining,
        onBehalfOf: terms.onBehalfOf,
      }
    );
  }

  /** Elsewhere a Price of 0 stands for none, but a strategy can trade at it. */
  private termsOf(message: Message, { instrument }: Note): Terms | Rejection {
    const terms = readTerms(message);
    const mayBeZero =
      !(terms instanceof Rejection) && terms.price === undefined && terms.type === 'limit';
    if (mayBeZero && message.get('Price') && this.host.listings.find(instrument)?.definition?.legs)
      terms.price = '0';
    return terms;
  }

  private checkNewName({ id }: Note): Rejection | undefined {
    return this.chains.get(id) || this.host.orders.named(id)?.remaining
      ? new Rejection('duplicate-id', `ClOrdID ${id} belongs to a live order of this session`)
      : undefined;
  }

  /** Completes the note. There is no order to give while the new one is still on its way. */
  private findTarget(message: Message, note: Note): FixOrder | undefined | Rejection {
    const { orders } = this.host;
    note.root = note.target;
    if (note.forOtherMember) {
      const instrument = instrumentOf(this.host, message, note);
      return instrument instanceof Rejection ? instrument : undefined;
    }
    const pending = this.chains.get(note.target);
    const named = orders.named(pending?.root ?? note.target);
    // An order that is done may have had the name of one that is on its way.
    const order = pending && named?.remaining === 0 ? undefined : named;
    note.root = pending?.root ?? order?.id ?? note.target;
    if (pending === undefined && order?.clOrdId !== note.target) {
      const text = order
        ? `the order's ClOrdID is now ${order.clOrdId}`
        : `no order of this session has the ClOrdID ${note.target}`;
      return new Rejection('unknown-order', text);
    }
    if (order?.remaining === 0) {
      return new Rejection('unknown-order', `order ${note.target} is no longer open`);
    }
    const instrument = order?.instrument ?? pending!.instrument;
    const side = order ? (order.terms.side === 'buy' ? '1' : '2') : pending!.side;
    const given = namesSecurity(message) ? instrumentOf(this.host, message, note) : instrument;
    note.instrument = instrument;
    if (given === instrument && note.side === side) {
      return order;
    }
    const text = `order ${note.target} is in ${instrument}, with Side ${side}`;
    return given instanceof Rejection ? given : new Rejection('invalid-value', text);
  }

  private cancelMany(message: Message): void {
    const note = noteOf(this.host, message);
    note.target = message.get('MassCancelRequestType')!;
    note.security = note.target === '1' ? note.security : '';
    const terms = ['1', '7'].includes(note.target)
      ? readTerms(message)
      : new Rejection('not-supported', 'MassCancelRequestType (530) must be 1 or 7');
    const instrument = note.target === '1' ? instrumentOf(this.host, message, note) : undefined;
    const scope = message.isSet('OnlyThisSession') ? 'session' : 'member';
    const rejection = [terms, instrument].find((one) => one instanceof Rejection);
    const { side } = terms as Terms;
    const [only, owner] = [message.get('CancelOnly'), message.get('OwnerUser')];
    submitOrRefuse(
      this.host,
      note,
      rejection ?? { op: 'mass-cancel', instrument, side, scope, only, owner },
    );
  }
}
