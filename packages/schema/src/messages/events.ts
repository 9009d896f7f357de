import type { CorrectionEvent } from './corrections.js';
import type { EnlightEvent } from './enlight.js';
import type { LiquidityEvent } from './liquidity.js';
import type { ModelEvent } from './models.js';
import type { OpenOrdersEvent } from './open-orders.js';
import type { PostTradeEvent } from './post-trade.js';
import type { RiskEvent } from './risk.js';
import type { TesEvent } from './tes.js';

export type FeatureEvent =
  | OpenOrdersEvent
  | RiskEvent
  | TesEvent
  | EnlightEvent
  | LiquidityEvent
  | ModelEvent
  | PostTradeEvent
  | CorrectionEvent;
