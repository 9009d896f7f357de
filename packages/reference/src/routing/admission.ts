import { checkRole, flagHighFrequency } from '@parkett/access';
import type { ActingFor, Party } from '@parkett/machine';
import {
  deskOf,
  productOf,
  Rejection,
  traitsOf,
  withTerms,
  type Command,
  type MassQuoteCommand,
  type OrderCommand,
  type OrderTerms,
} from '@parkett/schema';
import type { Listings } from '../control/listings.js';
import type { ControlState } from '../control/state.js';
import { routeOpenOrders } from './open-orders.js';

/** What admission reads from a command as it was sent. */
export interface Envelope {
  member?: string | undefined;
  user?: string | undefined;
  persistent?: boolean | undefined;
  lean?: boolean | undefined;
}

/** Whether the command goes to the control log, and not straight to a partition or a desk. */
export function goesToControl(command: Command): boolean {
  const { to, onMarket } = traitsOf(command.op);
  if (onMarket) {
    const { instrument } = command as { instrument?: string };
    return instrument === undefined && productOf(command) === undefined;
  }
  return to === 'control' && deskOf(command) === undefined;
}

function whomOperatorActsFor(command: Command, { member, user }: Envelope): ActingFor | Rejection {
  const { operator } = traitsOf(command.op);
  if (operator === 'itself') {
    return null;
  }
  if (member === undefined) {
    return operator === 'either' && user === undefined
      ? null
      : new Rejection('missing-field', `the operator's ${command.op} needs a member to act for`);
  }
  return user === undefined || user === member ? member : [member, user];
}

function checkOwnName(
  command: Command,
  sender: Pick<Party, 'member' | 'user'>,
  { member = sender.member!, user = sender.user }: Envelope,
): Rejection | null {
  if ((member === sender.member && user === sender.user) || traitsOf(command.op).namesSubject) {
    return null;
  }
  return member === sender.member
    ? new Rejection('not-permitted', `user ${sender.user} can't act for ${user}`)
    : new Rejection('not-permitted', `member ${sender.member} can't act for ${member}`);
}

/**
 * Holds a command against the permission table, and gives whom the operator acts for, if anyone.
 * `sender` is null, or has no member, for the operator. A high-frequency user's order is made lean.
 */
export function authorize(
  command: Command,
  sender: Pick<Party, 'member' | 'user'> | null,
  envelope: Envelope,
  { participants }: ControlState,
): ActingFor | Rejection {
  const own = sender !== null && sender.member !== null;
  const actingFor = own
    ? checkOwnName(command, sender, envelope)
    : whomOperatorActsFor(command, envelope);
  if (actingFor instanceof Rejection) {
    return actingFor;
  }
  // The operator's earlier commands may not have reached this state, so the control machine checks.
  if (!own && (actingFor === null || goesToControl(command))) {
    return actingFor;
  }
  const member = own ? sender.member! : envelope.member!;
  const user = checkRole(
    participants,
    member,
    own ? sender.user : (envelope.user ?? member),
    command.op,
  );
  if (user instanceof Rejection) {
    return user;
  }
  return (user.highFrequency && flagHighFrequency(command, envelope)) || actingFor;
}

function refuseInstrument(name: string): Rejection {
  return new Rejection('unknown-instrument', `no instrument has the id or mnemonic ${name}`);
}

/** Partitions don't know where instruments are, so an on-event order carries both addresses. */
function locateEvent(order: OrderCommand, ownLog: string, listings: Listings): string | Rejection {
  const name = order.terms.eventInstrument!;
  const source = listings.findListed(name);
  if (source === undefined) {
    return refuseInstrument(name);
  }
  const located = { eventInstrument: source.id, eventLog: String(source.partition), ownLog };
  (order as { terms: OrderTerms }).terms = withTerms(order.terms, located);
  return ownLog;
}

/** Finds the product. A quote in an unknown instrument is left to be rejected by itself. */
function locateQuotes(command: MassQuoteCommand, listings: Listings): Rejection | undefined {
  for (const quote of command.quotes) {
    const listing = listings.findListed(quote.instrument);
    if (listing === undefined) continue;
    quote.instrument = listing.id;
    if ((command.product ??= listing.product) !== listing.product) {
      const message = `${listing.id} is not of product ${command.product}; a mass quote is for one product`;
      return new Rejection('invalid-value', message);
    }
  }
  return command.product === undefined
    ? refuseInstrument(command.quotes[0]!.instrument)
    : undefined;
}

/** The partition of a command that names no instrument. A product lies in one as a whole. */
function routeWider(command: Command, state: ControlState): string | Rejection {
  const { listings } = state;
  if (command.op === 'open-orders') {
    return routeOpenOrders(command, state);
  }
  const rejection = command.op === 'mass-quote' ? locateQuotes(command, listings) : undefined;
  if (rejection) return rejection;
  const product = productOf(command)!;
  const partition = listings.partitionOf(product);
  return partition === undefined
    ? new Rejection('unknown-product', `no instrument belongs to a product ${product}`)
    : String(partition);
}

/** The log of a partition's or a desk's command. A mnemonic is replaced by the instrument's id. */
export function route(command: Command, state: ControlState): string | Rejection {
  const { listings } = state;
  const named = command as { instrument?: string };
  const listing = named.instrument === undefined ? undefined : listings.find(named.instrument);
  if (listing !== undefined) {
    named.instrument = listing.id;
  } else if (named.instrument !== undefined) {
    return refuseInstrument(named.instrument);
  }
  if (command.op === 'order' && command.terms.eventInstrument !== undefined) {
    return locateEvent(command, String(listing!.partition), listings);
  }
  return deskOf(command) ?? (listing ? String(listing.partition) : routeWider(command, state));
}
