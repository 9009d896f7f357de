import * as z from 'zod';
import { decimalSchema, idSchema, quantitySchema } from '../checks/field-schemas.js';
import { priceText } from '../checks/present-values.js';
import { ifGiven, readAmount, readPrice, readQuantity } from '../checks/read-values.js';
import { Rejection } from '../rejection.js';
import { formatPrice } from '../values/decimal.js';
import { definedOnly } from '../values/defined-only.js';
import { ROLES, TRADING_ROLES } from '../vocabulary.js';
import { defineCommand, envelope, onInstrument } from './declare.js';
import {
  listSchema,
  onRef,
  readList,
  readRef,
  readSettlementDays,
  settlementDaysSchema,
  type ListCommand,
  type OnRef,
  labelsSchema,
  readTradeLabels,
  type Labels,
} from './off-book.js';

export const TES_TYPES = ['lis', 'otc'] as const;
export type TesType = (typeof TES_TYPES)[number];

const ANY_USER = { to: 'tes', roles: ROLES, operator: 'member' } as const;
const TRADERS = { ...ANY_USER, roles: TRADING_ROLES } as const;

export interface TesEnterCommand {
  readonly op: 'tes-enter';
  instrument: string;
  readonly id?: string;
  readonly type: TesType;
  /** A party that is left out is the member who enters. */
  readonly buyer?: string;
  readonly seller?: string;
  readonly quantity: number;
  readonly price: number;
  readonly settlementDays?: number;
}

export interface TesChangeCommand extends OnRef<'tes-change'> {
  readonly quantity?: number;
  readonly price?: number;
  readonly settlementDays?: number;
}

export interface TesApproveCommand extends OnRef<'tes-approve'> {
  readonly revision: number;
  readonly labels?: Labels;
}

/** What a standing rule approves. A field that is absent narrows nothing, except `enteredBy`. */
export interface TesRuleTerms {
  readonly id: string;
  instrument?: string;
  readonly type?: TesType;
  readonly counterparty?: string;
  /** By default the rule's own member, so that no other can bind it without being named. */
  readonly enteredBy?: string;
  readonly maximumValue?: string;
}

export interface TesRuleCommand extends TesRuleTerms {
  readonly op: 'tes-rule';
  readonly remove: boolean;
}

export type TesCommand =
  | TesEnterCommand
  | TesChangeCommand
  | TesApproveCommand
  | TesRuleCommand
  | OnRef<'tes-withdraw'>
  | ListCommand<'tes-list'>;

export const TES_COMMANDS = {
  'tes-enter': defineCommand({
    summary: 'Enter an off-book trade',
    since: 1,
    ...ANY_USER,
    http: ['POST', '/tes'],
    answers: ['tes-entry'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('tes-enter'),
      ...onInstrument,
      id: idSchema.optional(),
      type: z.enum(TES_TYPES).optional(),
      buyer: idSchema.optional(),
      seller: idSchema.optional(),
      quantity: quantitySchema,
      price: decimalSchema,
      settlementDays: settlementDaysSchema,
    }),
    read({ op, instrument, id, type = 'lis', buyer, seller, ...terms }): TesEnterCommand {
      if (buyer === undefined && seller === undefined) {
        throw new Rejection('missing-field', 'tes-enter needs a buyer, a seller or both');
      }
      const quantity = readQuantity('quantity', terms.quantity);
      const price = readPrice('price', terms.price);
      const settlementDays = readSettlementDays(terms.settlementDays);
      return { op, instrument, id, type, buyer, seller, quantity, price, settlementDays };
    },
    present: (command) => ({ ...command, price: formatPrice(command.price) }),
  }),
  'tes-change': defineCommand({
    summary: 'Change an off-book entry',
    since: 1,
    ...ANY_USER,
    http: ['PATCH', '/tes/:ref'],
    answers: ['tes-entry'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('tes-change'),
      ...onRef,
      quantity: quantitySchema.optional(),
      price: decimalSchema.optional(),
      settlementDays: settlementDaysSchema,
    }),
    read(input): TesChangeCommand {
      if ((input.quantity ?? input.price ?? input.settlementDays) === undefined) {
        throw new Rejection('missing-field', 'tes-change needs quantity, price or settlementDays');
      }
      return {
        ...readRef(input),
        quantity: ifGiven('quantity', input.quantity, readQuantity),
        price: ifGiven('price', input.price, readPrice),
        settlementDays: readSettlementDays(input.settlementDays),
      };
    },
    present: (command) => ({ ...command, price: priceText(command.price) }),
  }),
  'tes-approve': defineCommand({
    summary: 'Approve an off-book entry',
    since: 1,
    ...TRADERS,
    http: ['POST', '/tes/:ref/approve'],
    answers: ['tes-entry'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('tes-approve'),
      ...onRef,
      revision: quantitySchema.optional(),
      labels: labelsSchema,
    }),
    read: (input): TesApproveCommand => ({
      ...readRef(input),
      revision: readQuantity('revision', input.revision ?? 1),
      labels: readTradeLabels(input.labels),
    }),
  }),
  'tes-withdraw': defineCommand({
    summary: 'Withdraw an off-book entry',
    since: 1,
    ...ANY_USER,
    http: ['DELETE', '/tes/:ref'],
    answers: ['tes-entry'],
    withdraws: true,
    schema: z.strictObject({ op: z.literal('tes-withdraw'), ...onRef }),
    read: (input): OnRef<'tes-withdraw'> => readRef(input),
  }),
  'tes-rule': defineCommand({
    summary: 'Set or remove a standing approval of off-book entries',
    since: 1,
    ...TRADERS,
    answers: ['tes-rule'],
    needsRoom: ['disk'],
    schema: z.strictObject({
      op: z.literal('tes-rule'),
      ...envelope,
      id: idSchema,
      instrument: idSchema.optional(),
      type: z.enum(TES_TYPES).optional(),
      counterparty: idSchema.optional(),
      enteredBy: idSchema.optional(),
      maximumValue: decimalSchema.optional(),
      remove: z.boolean().optional(),
    }),
    read({ op, id, instrument, type, counterparty, enteredBy, ...rest }): TesRuleCommand {
      const maximumValue = ifGiven('maximumValue', rest.maximumValue, readAmount);
      const terms = { id, instrument, type, counterparty, enteredBy, maximumValue };
      return { op, ...definedOnly(terms), remove: rest.remove ?? false };
    },
  }),
  'tes-list': defineCommand({
    summary: 'List open off-book entries',
    since: 1,
    ...ANY_USER,
    operator: 'either',
    http: ['GET', '/tes'],
    answers: ['tes-list'],
    query: true,
    schema: listSchema.extend({ op: z.literal('tes-list') }),
    read: (input): ListCommand<'tes-list'> => readList(input),
  }),
};
