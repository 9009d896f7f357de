import {
  MODEL_OPS,
  MODEL_REASONS,
  type ModelCommand,
  type ModelEvent,
} from '../commands/model-ops.js';
import type { OpSpec } from '../commands/op-spec.js';
import { IDEMPOTENCY_REASONS } from '../session/idempotency.js';
import {
  OPEN_ORDERS_OPS,
  type OpenOrdersCommand,
  type OpenOrdersEvent,
} from '../session/open-orders.js';
import {
  CORRECTION_OPS,
  CORRECTION_REASONS,
  type CorrectionCommand,
  type CorrectionEvent,
} from './corrections.js';
import { ENLIGHT_OPS, ENLIGHT_REASONS, type EnlightCommand, type EnlightEvent } from './enlight.js';
import {
  LIQUIDITY_OPS,
  LIQUIDITY_REASONS,
  type LiquidityCommand,
  type LiquidityEvent,
} from './liquidity.js';
import {
  POST_TRADE_OPS,
  POST_TRADE_REASONS,
  type PostTradeCommand,
  type PostTradeEvent,
} from './post-trade.js';
import { RISK_OPS, RISK_REASONS, type RiskCommand, type RiskEvent } from './risk.js';
import { TES_OPS, TES_REASONS, type TesCommand, type TesEvent } from './tes.js';

// Each feature beside the order book keeps its vocabulary in one file. This joins them.

export const FEATURE_OPS = {
  ...OPEN_ORDERS_OPS,
  ...RISK_OPS,
  ...TES_OPS,
  ...ENLIGHT_OPS,
  ...LIQUIDITY_OPS,
  ...MODEL_OPS,
  ...POST_TRADE_OPS,
  ...CORRECTION_OPS,
};

export const FEATURE_SPECS: ReadonlyMap<unknown, OpSpec> = new Map(
  Object.entries<OpSpec>(FEATURE_OPS),
);

export const FEATURE_REASONS = {
  ...IDEMPOTENCY_REASONS,
  ...RISK_REASONS,
  ...TES_REASONS,
  ...ENLIGHT_REASONS,
  ...LIQUIDITY_REASONS,
  ...MODEL_REASONS,
  ...POST_TRADE_REASONS,
  ...CORRECTION_REASONS,
} as const;

export type FeatureCommand =
  | OpenOrdersCommand
  | RiskCommand
  | TesCommand
  | EnlightCommand
  | LiquidityCommand
  | ModelCommand
  | PostTradeCommand
  | CorrectionCommand;

export type FeatureEvent =
  | OpenOrdersEvent
  | RiskEvent
  | TesEvent
  | EnlightEvent
  | LiquidityEvent
  | ModelEvent
  | PostTradeEvent
  | CorrectionEvent;
