import { field, type Fields } from '../encoding/fields.js';
import {
  ACCOUNTS,
  AGENT_KINDS,
  ELECTRONIC_ACCESSES,
  EVENT_DIRECTIONS,
  RESTRICTIONS,
  VALIDITIES,
} from '../vocabulary.js';

const special = { special: true } as const;
const internal = { internal: true } as const;
const peak = { special: true, default: 0 } as const;

export const TERMS_SINCE = 2;

/**
 * The attributes that most orders leave alone, so all are optional. The stored block names a term by
 * its position here, so a new one goes at the end, with the version that brings it as `since`.
 */
export const TERMS: Fields = {
  validity: field.choice(VALIDITIES, 'How long the order stays in the book', {
    default: 'day',
    alwaysShown: true,
  }),
  expires: field.date('The last day of a good-till-date order', special),
  restriction: field.choice(RESTRICTIONS, 'The auctions to which the order is confined', special),
  stopPrice: field.price('The price that triggers a stop', special),
  trail: field.distance('How far a trailing stop follows the reference price', special),
  peak: field.quantity('The part of an iceberg that the book shows', peak),
  peakMin: field.quantity('The smallest random peak', peak),
  peakMax: field.quantity('The largest random peak', peak),
  midpointLimit: field.price('The limit for executions at the midpoint', special),
  crossId: field.whole("A member's orders with the same one never trade with each other", {
    none: 'NO_CROSS_ID',
  }),
  tradeAtClose: field.flag('Whether the order takes part in Trade-at-Close'),
  persistent: field.flag('If false, the order ends with its session, on a halt and at the close', {
    default: true,
  }),
  lean: field.flag(
    "Keeps the order's reports, `modify` and `cancel` to its own session. It must not be persistent",
  ),
  account: field.choice(
    ACCOUNTS,
    "The capacity: agent, proprietary, market maker, riskless principal, issuer or specialist, or a specialist's extra liquidity",
  ),
  best: field.flag("Whether the order goes to the member's BEST executor first", special),
  stopLimitPrice: field.price('The limit that a triggered one-cancels-other order takes', special),
  trailIsDerived: field.flag(
    'Whether `trail` was worked out from the stop price, and so follows a new one',
    internal,
  ),
  eventInstrument: field.text('The instrument whose price an on-event order waits for', {
    ...special,
    rule: 'id',
  }),
  eventIndex: field.text('The index whose level an on-event order waits for', {
    ...special,
    rule: 'id',
  }),
  eventPrice: field.price('The price or level that triggers an on-event order', special),
  eventDirection: field.choice(EVENT_DIRECTIONS, 'From which side it must be reached', special),
  eventLog: field.text('The log of `eventInstrument`', { ...special, ...internal }),
  ownLog: field.text("The log of an on-event order's own instrument", internal),
  client: field.whole('The MiFID short code of the client'),
  decisionMaker: field.whole('The MiFID short code of who made the investment decision'),
  executor: field.whole('The MiFID short code of who executes the order'),
  text: field.text("The member's own note, of up to 64 characters", { rule: 'note' }),
  decisionMakerKind: field.choice(AGENT_KINDS, 'What `decisionMaker` stands for'),
  executorKind: field.choice(AGENT_KINDS, 'What `executor` stands for'),
  liquidityProvision: field.flag('Whether it is part of a market making strategy'),
  electronicAccess: field.choice(ELECTRONIC_ACCESSES, 'The access of a client who sent it itself'),
  revision: field.whole('How often an ETI session has replaced the order', internal),
  otherRiskPrice: field.whole(
    "What each unit of a strategy order uses of the other side's risk limits",
    internal,
  ),
  wasOco: field.flag('Whether a triggered order was entered as one-cancels-other', internal),
};
