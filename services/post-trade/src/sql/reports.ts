import type { ReportName } from '@parkett/store';

// Each report is given only its day's rows.

/** Price times quantity times multiplier. A price in percent is worth a hundredth as much. */
const VALUE = `price::DECIMAL(21, 6) * quantity::DECIMAL(13) * scale`;

/** A trade on a strategy settles as one in each leg. */
const OUTRIGHTS = `
  WITH standing AS (
    SELECT *, (coalesce(multiplier, 1) * IF(quotation = 'percent', 0.01, 1.00))::DECIMAL(12, 2) AS scale
    FROM trades WHERE NOT reversed
  ), outrights AS (
    SELECT *, 1 AS way FROM standing WHERE legs IS NULL
    UNION ALL
    SELECT standing.* REPLACE (leg.instrument AS instrument, leg.price::DECIMAL(18, 6) AS price, quantity * leg.ratio AS quantity),
      IF(leg.side = 'buy', 1, -1)
    FROM standing, unnest(from_json(legs, '[{"instrument": "VARCHAR", "side": "VARCHAR", "ratio": "BIGINT", "price": "VARCHAR"}]')) one(leg)
    WHERE legs IS NOT NULL
  )`;

function sideOf(side: string, other: string, sign: number): string {
  return `SELECT ${side}_clearer AS clearing_member, ${other}_clearer AS counterparty, instrument, currency,
      settlement_date, kind, trade_id, ${sign} * way * quantity AS quantity, ${-sign} * way * (${VALUE}) AS cash
    FROM outrights`;
}

/** OTC trades do not go through the clearing house's netting, so each stands alone. */
const SETTLEMENT = `${OUTRIGHTS}
  SELECT clearing_member AS "clearingMember", members.lei, instrument, currency,
    settlement_date AS "settlementDate", IF(kind = 'otc', 'gross', 'net') AS basis,
    IF(kind = 'otc', trade_id, NULL) AS "tradeId", IF(kind = 'otc', counterparty, NULL) AS counterparty,
    count(*) AS trades, sum(greatest(quantity, 0)) AS bought, sum(greatest(-quantity, 0)) AS sold,
    sum(quantity) AS net, sum(cash) AS cash
  FROM (${sideOf('buy', 'sell', 1)} UNION ALL ${sideOf('sell', 'buy', -1)}) sides
    LEFT JOIN members ON members.id = clearing_member
  GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, IF(kind = 'otc', sign(quantity), 0)
  ORDER BY 1, 3, 4, 5, basis DESC, 7, net DESC`;

/**
 * Counted as in the annex of Regulation (EU) 2017/566: an entry and a cancellation are one order each, and
 * a change is two. What the venue cancels by itself does not count, but for the rest of an immediate order.
 */
const ORDER_TO_TRADE = `
  WITH weighted AS (
    SELECT member, instrument, event = 'trade' AS is_trade, IF(event = 'modified', remaining, quantity) AS quantity,
      CASE WHEN event = 'accepted' THEN 1 WHEN event = 'modified' THEN 2
        WHEN event = 'cancelled' AND reason IN ('requested', 'mass-cancel', 'replaced', 'ioc') THEN 1 ELSE 0 END AS weight
    FROM order_events WHERE order_number IS NOT NULL AND event IN ('accepted', 'modified', 'cancelled', 'trade')
  ), counted AS (
    SELECT member, instrument, sum(weight) AS orders, count(*) FILTER (is_trade) AS trades,
      sum(weight * quantity) AS ordered, coalesce(sum(quantity) FILTER (is_trade), 0) AS traded
    FROM weighted GROUP BY ALL
  )
  SELECT member, instrument, orders, trades, round(orders / nullif(trades, 0) - 1, 4) AS ratio,
    ordered AS "orderQuantity", traded AS "tradedQuantity", round(ordered / nullif(traded, 0) - 1, 4) AS "quantityRatio"
  FROM counted WHERE orders + trades > 0 ORDER BY member, instrument`;

const SELF_TRADES = `
  SELECT time, trade_id AS "tradeId", instrument, buy_member AS member, kind, quantity, price, currency,
    buy_user AS "buyUser", sell_user AS "sellUser", buy_account AS "buyAccount", sell_account AS "sellAccount",
    buy_client AS "buyClient", sell_client AS "sellClient", reversed
  FROM trades WHERE buy_member = sell_member ORDER BY time, log, sequence`;

export const REPORT_QUERIES: Record<ReportName, string> = {
  settlement: SETTLEMENT,
  'order-to-trade': ORDER_TO_TRADE,
  'self-trades': SELF_TRADES,
};
