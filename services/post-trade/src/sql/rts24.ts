import { NOT_KEPT_AS_TEXT, FORMULA_AFTER_SEMICOLON } from '@parkett/files/csv';
import { literal } from '../parquet/duckdb.js';

// Table 2 of the annex to Regulation (EU) 2017/580. docs/record.md says which fields stay empty.

const ORDER_EVENTS = `'accepted', 'modified', 'triggered', 'refilled', 'cancelled', 'trade', 'rejected'`;
const MARKET_EVENTS = `'phase', 'indicative'`;

/** The same guard as in every other CSV file. */
function asText(value: string): string {
  const text = `regexp_replace(${value}, ${literal(FORMULA_AFTER_SEMICOLON.source)}, ';''\\1', 'g')`;
  return `IF(regexp_matches(${text}, ${literal(NOT_KEPT_AS_TEXT.source)}, 'i'), '''', '') || ${text}`;
}

const term = (name: string): string => `(terms ->> '${name}')`;
const decimal = (value: string): string =>
  `rtrim(rtrim(${value}::DECIMAL(18, 6)::VARCHAR, '0'), '.')`;
const instant = (value: string): string => `strftime(${value}, '%Y-%m-%dT%H:%M:%S.%fZ')`;
const ofOrder = (value: string): string => `IF(member IS NULL, NULL, ${value})`;

const EVENT_CODE = `CASE
  WHEN event = 'accepted' THEN 'NEWO'
  WHEN event = 'triggered' THEN 'TRIG'
  WHEN event = 'refilled' THEN 'REMA'
  WHEN event = 'modified' THEN IF(operator IS NULL, 'REME', 'REMH')
  WHEN event = 'rejected' THEN 'REMO'
  WHEN event = 'trade' THEN IF(remaining = 0, 'FILL', 'PARF')
  WHEN event <> 'cancelled' THEN NULL
  WHEN reason IN ('expired', 'ioc') THEN 'EXPI'
  WHEN remaining > 0 THEN 'REMA'
  WHEN reason IN ('requested', 'mass-cancel', 'replaced') AND operator IS NULL THEN 'CAME'
  ELSE 'CAMO' END`;

const VALIDITY = `CASE WHEN order_condition = 'ioc' THEN 'IOCV' WHEN order_condition = 'fok' THEN 'FOKV'
  WHEN validity = 'gtc' THEN 'GTCV' WHEN validity = 'gtd' THEN 'GTDV' ELSE 'DAVY' END`;
const IS_STOP = `order_type IN ('stop', 'stop-limit', 'trailing-stop', 'on-event')`;

function fieldsOf(mic: string | undefined): Record<string, string> {
  return {
    submitting_entity: 'lei',
    direct_electronic_access: ofOrder(`${term('electronicAccess')} IS NOT NULL`),
    client: 'client',
    investment_decision: 'decision_maker',
    execution_within_firm: 'executor',
    non_executing_broker: 'NULL',
    trading_capacity: `CASE WHEN account = 'A' THEN 'AOTC' WHEN account = 'R' THEN 'MTCH' WHEN account IS NOT NULL THEN 'DEAL' END`,
    liquidity_provision: ofOrder(
      `coalesce(account IN ('M', 'I', 'L') OR order_type = 'quote' OR ${term('liquidityProvision')} = 'true', false)`,
    ),
    date_and_time: `strftime(time, '%Y-%m-%dT%H:%M:%S.%nZ')`,
    validity_period: ofOrder(VALIDITY),
    order_restriction: `CASE ${term('restriction')} WHEN 'closing-auction' THEN 'VFCR' WHEN 'auction' THEN 'VFAR' ELSE IF(${term('restriction')} IS NULL, NULL, 'SESR') END`,
    validity_date: term('expires'),
    priority_time: instant('priority'),
    priority_size: 'NULL',
    sequence_number: 'row_number() OVER (ORDER BY time, log, sequence)',
    segment_mic: mic === undefined ? 'NULL' : literal(mic),
    order_book: asText('instrument'),
    isin: `nullif(regexp_extract(instrument, '^([A-Z]{2}[A-Z0-9]{9}[0-9])(\\.[A-Z]{3})?$', 1), '')`,
    date_of_receipt: `IF(event = 'rejected' AND op <> 'modify', time, received)::DATE`,
    order_id: asText('order_id'),
    event: EVENT_CODE,
    order_type: 'order_type',
    order_type_class: `CASE WHEN ${IS_STOP} THEN 'STOP' WHEN order_type IS NOT NULL THEN 'LMTO' END`,
    limit_price: decimal('limit_price'),
    additional_limit_price: `coalesce(${term('midpointLimit')}, ${term('stopLimitPrice')})`,
    stop_price: `coalesce(${term('stopPrice')}, ${term('eventPrice')})`,
    pegged_limit_price: 'NULL',
    transaction_price: `IF(event = 'trade', ${decimal('price')}, NULL)`,
    price_currency: 'currency',
    currency_of_leg_2: 'NULL',
    price_notation: `IF(quotation = 'percent', 'PERC', 'MONE')`,
    buy_sell: `CASE side WHEN 'buy' THEN 'BUYI' WHEN 'sell' THEN 'SELL' END`,
    order_status: `CASE WHEN order_type = 'quote' THEN 'FIRM' WHEN order_number IS NOT NULL THEN IF(${IS_STOP}, 'INAC', 'ACTI') END`,
    quantity_notation: `IF(quotation = 'percent', 'NOML', 'UNIT')`,
    quantity_currency: `IF(quotation = 'percent', currency, NULL)`,
    initial_quantity: 'total',
    remaining_quantity: 'remaining',
    displayed_quantity: `CASE WHEN event = 'refilled' THEN quantity WHEN order_type = 'hidden' OR ${IS_STOP} OR remaining = 0 THEN 0
      WHEN ${term('peak')} IS NULL THEN remaining WHEN event = 'accepted' THEN least(remaining, ${term('peak')}::BIGINT) END`,
    traded_quantity: `IF(event = 'trade', quantity, NULL)`,
    minimum_acceptable_quantity: 'NULL',
    minimum_executable_size: 'NULL',
    mes_first_execution_only: 'NULL',
    passive_only: ofOrder(`coalesce(order_condition = 'boc', false)`),
    passive_or_aggressive: `CASE WHEN aggressor = side THEN 'AGRE' WHEN aggressor IS NOT NULL THEN 'PASV' END`,
    self_execution_prevention: ofOrder(`${term('crossId')} IS NOT NULL`),
    strategy_linked_order: `IF(event = 'trade' AND (details ->> 'legs') IS NOT NULL, ${asText('order_id')}, NULL)`,
    routing_strategy: 'NULL',
    transaction_id: asText('trade_id'),
    trading_phase: `IF(event = 'phase', phase, NULL)`,
    indicative_price: `IF(event = 'indicative', details ->> '$.auction.price', NULL)`,
    indicative_volume: `IF(event = 'indicative', details ->> '$.auction.quantity', NULL)`,
  };
}

/** A fill or a cancellation lacks some of its order's fields, so the order's earlier rows give those. */
export function rts24Query(day: string, mic: string | undefined): string {
  const fields = Object.entries(fieldsOf(mic)).map(
    ([name, value], index) => `${value} AS "${String(index + 1).padStart(2, '0')}_${name}"`,
  );
  return `
    WITH today AS NOT MATERIALIZED (
      SELECT * FROM order_events
      WHERE day = ${literal(day)} AND log NOT IN ('control', 'risk', 'tes', 'enlight')
        AND (event IN (${ORDER_EVENTS}, ${MARKET_EVENTS})) AND (event <> 'rejected' OR op IN ('order', 'quote', 'modify'))
    ), states AS (
      SELECT instrument, order_number, sequence, type, condition, price, quantity, details,
        min(time) FILTER (event = 'accepted') OVER (PARTITION BY instrument, order_number) AS received
      FROM order_events SEMI JOIN today USING (instrument, order_number)
      WHERE event IN ('accepted', 'modified', 'triggered')
    ), events AS (
      SELECT today.*, lei, received,
        IF(event = 'trade' AND (today.details ->> 'legs') IS NOT NULL, states.details, today.details)::JSON AS terms,
        coalesce(states.type, today.type, CASE today.op WHEN 'order' THEN 'limit' WHEN 'quote' THEN 'quote' END) AS order_type,
        coalesce(states.condition, today.condition) AS order_condition,
        IF(event IN ('trade', ${MARKET_EVENTS}), states.price, today.price) AS limit_price,
        IF(event = 'rejected', today.quantity, states.quantity) AS total
      FROM today
        ASOF LEFT JOIN states ON today.instrument = states.instrument
          AND today.order_number = states.order_number AND today.sequence >= states.sequence
        LEFT JOIN members ON members.id = today.member
    )
    SELECT ${fields.join(', ')}, ${asText('member')} AS member FROM events ORDER BY "15_sequence_number"`;
}
