import {
  ACCOUNTS,
  AGENT_KINDS,
  ELECTRONIC_ACCESSES,
  EVENT_DIRECTIONS,
  ORDER_TYPES,
  RESTRICTIONS,
  TYPE_RULES,
  VALIDITIES,
  type OrderType,
  type TypedField,
} from '@parkett/schema';
import type { Field, Values } from '../ui/fields.js';
import type { Picked } from './ticket-props.js';

/** The fields that go with only some order types. */
const TYPED: Record<TypedField, Omit<Field, 'name'>> = {
  price: { label: 'Limit', kind: 'decimal' },
  stopPrice: { label: 'Stop price', kind: 'decimal' },
  stopLimitPrice: { label: 'Stop limit', kind: 'decimal' },
  trail: { label: 'Trail', hint: '0.5 or 2%' },
  peak: { label: 'Peak', kind: 'integer' },
  peakMin: { label: 'Least peak', kind: 'integer', rare: true },
  peakMax: { label: 'Greatest peak', kind: 'integer', rare: true },
  midpointLimit: { label: 'Midpoint limit', kind: 'decimal' },
  eventInstrument: { label: 'Event instrument' },
  eventIndex: { label: 'Event index', hint: 'Or an instrument' },
  eventPrice: { label: 'Event price', kind: 'decimal' },
  eventDirection: { label: 'Event direction', choices: EVENT_DIRECTIONS, hint: 'Choose…' },
};

const RARE: Field[] = [
  { name: 'restriction', label: 'Restriction', choices: RESTRICTIONS },
  { name: 'account', label: 'Account', choices: ACCOUNTS },
  { name: 'id', label: 'Order id', hint: 'Automatic' },
  { name: 'crossId', label: 'Cross id', kind: 'integer' },
  { name: 'client', label: 'Client', kind: 'integer', hint: 'Short code' },
  { name: 'decisionMaker', label: 'Decision maker', kind: 'integer', hint: 'Short code' },
  { name: 'decisionMakerKind', label: 'Decided by', choices: AGENT_KINDS },
  { name: 'executor', label: 'Executor', kind: 'integer', hint: 'Short code' },
  { name: 'executorKind', label: 'Executed by', choices: AGENT_KINDS },
  { name: 'electronicAccess', label: 'Electronic access', choices: ELECTRONIC_ACCESSES },
  { name: 'text', label: 'Note' },
  { name: 'onBehalfOf', label: 'On behalf of', hint: 'For specialists' },
  { name: 'liquidityProvision', label: 'Provides liquidity', kind: 'flag' },
  { name: 'best', label: 'Xetra BEST', kind: 'flag' },
  { name: 'persistent', label: 'Persistent', kind: 'flag' },
  { name: 'lean', label: 'Lean', kind: 'flag' },
  { name: 'tradeAtClose', label: 'Trade-at-Close', kind: 'flag' },
];

export const NEW_ORDER: Values = {
  side: 'buy',
  type: 'limit',
  validity: 'day',
  persistent: 'true',
};

/** The ticket's fields for what has been chosen so far, by the protocol's own rules. */
export function orderFields(values: Values, isStrategy = false): Field[] {
  const { needs, may, conditions } = TYPE_RULES[values.type as OrderType];
  const types = isStrategy ? ['limit'] : ORDER_TYPES;
  const fields: (Field | false)[] = [
    { name: 'side', label: 'Side', kind: 'side' },
    { name: 'type', label: 'Type', choices: types, required: true, wide: true },
    { name: 'quantity', label: 'Quantity', kind: 'integer', required: true },
    ...needs.map((name) => ({ name, ...TYPED[name], required: true })),
    ...may.map((name) => ({ name, ...TYPED[name] })),
    { name: 'validity', label: 'Validity', choices: VALIDITIES, required: true },
    values.validity === 'gtd' && {
      name: 'expires',
      label: 'Expires',
      kind: 'date',
      required: true,
    },
    conditions.length > 0 && { name: 'condition', label: 'Condition', choices: conditions },
    ...RARE.map((field) => ({ ...field, rare: true })),
  ];
  return fields.filter((field) => field !== false);
}

/** A condition that a newly chosen type does not take is dropped. */
export function fitToType(values: Values): Values {
  const { conditions } = TYPE_RULES[values.type as OrderType];
  const fits = conditions.some((condition) => condition === values.condition);
  return fits ? values : { ...values, condition: '' };
}

/** A price from the ladder is a limit, so a type that has none gives way to one that has. */
export function withPicked(values: Values, picked: Picked): Values {
  const { needs, may } = TYPE_RULES[values.type as OrderType];
  const hasLimit = [...needs, ...may].includes('price');
  const withLimit = values.type === 'stop' ? 'stop-limit' : 'limit';
  return fitToType({ ...values, ...picked, type: hasLimit ? values.type! : withLimit });
}
