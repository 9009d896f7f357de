import * as z from 'zod';
import { idSchema, quantitySchema, referenceSchema } from '../checks/field-schemas.js';
import { readInteger } from '../checks/read-values.js';
import type { TermValues } from '../generated/terms.js';
import { MAX_SETTLEMENT_DAYS } from '../limits.js';
import { envelope } from './declare.js';
import { orderSchema } from '../generated/entry-shapes.js';
import { definedOnly } from '../values/defined-only.js';

// What the commands of TES and EnLight have in common.

/** A ref is unique in the venue, so the instrument may be left out. */
export const onRef = { ...envelope, instrument: idSchema.optional(), ref: referenceSchema };
export const settlementDaysSchema = quantitySchema.optional();
export const labelsSchema = orderSchema
  .pick({
    account: true,
    client: true,
    decisionMaker: true,
    executor: true,
    text: true,
    decisionMakerKind: true,
    executorKind: true,
    liquidityProvision: true,
    electronicAccess: true,
  })
  .optional()
  .describe(
    "The account, short codes and note of the member's own side of the trade, as on an order",
  );
export type Labels = Partial<Pick<TermValues, keyof NonNullable<z.infer<typeof labelsSchema>>>>;
export const listSchema = z.strictObject({
  ...envelope,
  instrument: idSchema.optional(),
  after: referenceSchema.optional(),
  ended: z
    .boolean()
    .optional()
    .describe('Lists those that have ended today, in place of the open ones'),
});

export interface OnRef<Op extends string> {
  readonly op: Op;
  instrument?: string;
  readonly ref: string;
}

export interface ListCommand<Op extends string> {
  readonly op: Op;
  instrument?: string;
  /** The last ref of the page before. */
  readonly after?: string;
  readonly ended?: boolean;
}

export function readRef<Op extends string>({ op, instrument, ref }: OnRef<Op>): OnRef<Op> {
  return { op, instrument, ref };
}

export function readList<Op extends string>(input: ListCommand<Op>): ListCommand<Op> {
  return { op: input.op, instrument: input.instrument, after: input.after, ended: input.ended };
}

export function readSettlementDays(days: number | undefined): number | undefined {
  return days === undefined ? days : readInteger('settlementDays', days, 1, MAX_SETTLEMENT_DAYS);
}

export function readTradeLabels(labels: z.infer<typeof labelsSchema>): Labels | undefined {
  for (const name of ['client', 'decisionMaker', 'executor'] as const) {
    const code = labels?.[name];
    if (code !== undefined) readInteger(`labels.${name}`, code, 0, Number.MAX_SAFE_INTEGER);
  }
  const given = definedOnly(labels ?? {}) as Labels;
  return Object.keys(given).length > 0 ? given : undefined;
}
