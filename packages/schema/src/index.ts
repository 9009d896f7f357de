export { dateSchema, idSchema, referenceSchema, requestIdSchema } from './checks/field-schemas.js';
export { checkText } from './checks/quick-checks.js';
export * from './checks/requirements.js';
export { tryParse } from './checks/try-parse.js';
export * from './checks/type-rules.js';
export { parseCommand } from './commands/parse.js';
export { presentCommand } from './commands/present-command.js';
export * from './desks/index.js';
export * from './events/audience.js';
export * from './events/plain-event.js';
export { formatTime, presentEvent } from './events/present.js';
export type * from './events/public-types.js';
export * from './events/types.js';
export type { OrderInput, QuoteInput, ShownTerms } from './generated/entry-shapes.js';
export { showTerms } from './generated/entry-values.js';
export * from './limits.js';
export * from './messages/entry-types.js';
export * from './messages/index.js';
export { checkPeakCount, refillsIn } from './messages/peaks.js';
export { presentInstrument } from './messages/present-instrument.js';
export { checkEntry, presentEntry } from './messages/read-order.js';
export {
  BUILT_IN_SCHEDULES,
  BUILT_IN_XETRA,
  DEFAULT_TIME_ZONE,
  withZoneOffsets,
  XETRA_HOLIDAYS,
  XETRA_SCHEDULE,
} from './messages/read-schedule.js';
export { REJECT_REASONS } from './reasons.js';
export * from './records/index.js';
export * from './rejection.js';
export * from './session/index.js';
export {
  formatPrice,
  parseAmount,
  parsePrice,
  parseSignedPrice,
  scaleOf,
  toMillionths,
} from './values/decimal.js';
export { definedOnly } from './values/defined-only.js';
export { parseDuration } from './values/duration.js';
export { formatRange, type Range } from './values/range.js';
export { tickBandTable } from './values/tick-bands.js';
export * from './values/zone-offsets.js';
export * from './vocabulary.js';
export { refusePrice } from './checks/read-values.js';
export type { CancelInput } from './messages/cancel.js';
export type { ModifyInput } from './messages/modify.js';
export type { LegPrice, StrategyPart, SyntheticLeg } from './messages/trade-event.js';
