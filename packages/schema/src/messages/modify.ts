import type { z } from 'zod';
import { ifGiven, readPrice } from '../checks/read-values.js';
import { modifySchema, orderSchema } from '../generated/entry-shapes.js';
import { modifyOfInput, presentModify } from '../generated/entry-values.js';
import { definedOnly } from '../values/defined-only.js';
import { formatPrice } from '../values/decimal.js';
import type { ModifyCommand } from '../generated/entry-records.js';
import { amendmentOf } from './entry-types.js';
import { checkChanges } from './read-order.js';

const { validity, expires, midpointLimit, tradeAtClose, text } = orderSchema.shape;

export const wholeModifySchema = modifySchema.extend({
  validity,
  expires,
  midpointLimit,
  tradeAtClose,
  text,
});

export type ModifyInput = z.infer<typeof wholeModifySchema>;

export function readModify(input: ModifyInput): ModifyCommand {
  const { validity, expires, midpointLimit, tradeAtClose, text } = input;
  const changesTerms = (validity ?? expires ?? midpointLimit ?? tradeAtClose ?? text) !== undefined;
  checkChanges(input, undefined, changesTerms);
  if (!changesTerms) return modifyOfInput(input);
  const changes = definedOnly({
    validity,
    expires,
    midpointLimit: ifGiven('midpointLimit', midpointLimit, readPrice),
    tradeAtClose,
    text,
  });
  return { ...modifyOfInput(input), amendment: { changes } } as ModifyCommand;
}

export function presentWholeModify(command: ModifyCommand): ModifyInput {
  const { midpointLimit, ...same } = amendmentOf(command)?.changes ?? {};
  return {
    ...presentModify(command),
    ...same,
    ...(midpointLimit !== undefined && { midpointLimit: formatPrice(midpointLimit) }),
  };
}
