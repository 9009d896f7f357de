export { idSchema, requestIdSchema } from './commands/field-schemas.js';
export { parseCommand } from './commands/parse.js';
export { checkPeakCount, refillsIn } from './commands/peaks.js';
export { presentCommand } from './commands/present-command.js';
export { presentInstrument } from './commands/present-instrument.js';
export {
  BUILT_IN_SCHEDULES,
  BUILT_IN_XETRA,
  DEFAULT_TIME_ZONE,
  withZoneOffsets,
  XETRA_SCHEDULE,
} from './commands/read-schedule.js';
export * from './commands/requirements.js';
export { checkText } from './commands/quick-checks.js';
export { checkEntry, presentEntry } from './commands/read-order.js';
export { tryParse } from './commands/try-parse.js';
export * from './commands/type-rules.js';
export * from './commands/types.js';
export * from './desks/index.js';
export * from './events/audience.js';
export { formatTime, presentEvent } from './events/present.js';
export type * from './events/public-types.js';
export * from './events/types.js';
export * from './limits.js';
export * from './messages/index.js';
export { CORE_REASONS, REJECT_REASONS } from './reasons.js';
export * from './refusal.js';
export * from './session/index.js';
export { formatPrice, parseAmount, parsePrice } from './values/decimal.js';
export { definedOnly } from './values/defined-only.js';
export { parseDuration } from './values/duration.js';
export { formatRange, type Range } from './values/range.js';
export { tickBandTable } from './values/tick-bands.js';
export * from './values/zone-offsets.js';
export * from './vocabulary.js';
export * from './records/index.js';
export * from './events/plain-event.js';
export type {
  CancelInput,
  ModifyInput,
  OrderInput,
  QuoteInput,
  ShownTerms,
} from './generated/entry-shapes.js';
