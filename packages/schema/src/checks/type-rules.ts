import type { Condition, OrderType } from '../vocabulary.js';

// The fields and conditions of each order type.

export const TYPED_FIELDS = [
  'price',
  'stopPrice',
  'trail',
  'peak',
  'peakMin',
  'peakMax',
  'midpointLimit',
  'stopLimitPrice',
  'eventInstrument',
  'eventIndex',
  'eventPrice',
  'eventDirection',
] as const;
export type TypedField = (typeof TYPED_FIELDS)[number];

export interface TypeRule {
  readonly needs: readonly TypedField[];
  readonly may: readonly TypedField[];
  readonly conditions: readonly Condition[];
}

/** A market order can be book-or-cancel in Trade-at-Close, so that is left to the market. */
const BASIC_CONDITIONS = ['ioc', 'fok', 'boc'] as const;

export const TYPE_RULES: Record<OrderType, TypeRule> = {
  limit: { needs: ['price'], may: [], conditions: BASIC_CONDITIONS },
  market: { needs: [], may: [], conditions: BASIC_CONDITIONS },
  stop: { needs: ['stopPrice'], may: [], conditions: [] },
  'stop-limit': { needs: ['price', 'stopPrice'], may: [], conditions: [] },
  'trailing-stop': { needs: ['stopPrice'], may: ['trail'], conditions: [] },
  oco: { needs: ['price', 'stopPrice'], may: ['stopLimitPrice'], conditions: [] },
  iceberg: { needs: ['price', 'peak'], may: ['peakMin', 'peakMax'], conditions: [] },
  'volume-discovery': {
    needs: ['price', 'peak', 'midpointLimit'],
    may: ['peakMin', 'peakMax'],
    conditions: ['gtx'],
  },
  'market-to-limit': { needs: [], may: [], conditions: ['ioc', 'fok'] },
  hidden: { needs: ['price'], may: [], conditions: [] },
  'on-event': {
    needs: ['eventPrice', 'eventDirection'],
    may: ['price', 'eventInstrument', 'eventIndex'],
    conditions: [],
  },
};
