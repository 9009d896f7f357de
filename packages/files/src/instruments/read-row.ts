import {
  MAX_NUMERIC_ID,
  MAX_QUANTITY,
  type InstrumentInput,
  type ModelName,
} from '@parkett/schema';
import { Decimal } from 'decimal.js';
import { BadInput, quoted } from '../errors/file-error.js';
import { detached } from '../text/lines.js';
import type { Row as TableRow } from '../text/rows.js';
import type { Field } from './columns.js';
import { readTicks } from './read-ticks.js';

type Row = TableRow<Field>;

/** Every word that a column may hold, so that a shifted or mistyped cell is never passed over. */
const ACTIVE = {
  Active: true,
  Inactive: false,
  Published: false,
  PendingDeletion: false,
  Deleted: false,
  Delisted: false,
  Expired: false,
  Suspended: false,
  Restricted: false,
  KnockedOut: false,
};
const MODELS = {
  Continuous: 'continuous',
  ScheduledIntradayAuction: 'auction',
  AnyAuction: 'auction',
  OneAuction: 'auction',
  Auction: 'auction',
  MiniAuction: 'mini-auction',
  ContinuousAuctionIssuer: 'issuer',
  ContinuousAuctionSpecialist: 'specialist',
} as const;
const FLAGS = {
  Y: true,
  N: false,
  Yes: true,
  No: false,
  True: true,
  False: false,
  1: true,
  0: false,
};
const QUOTATIONS = {
  Shares: 'unit',
  Units: 'unit',
  Unit: 'unit',
  Points: 'unit',
  Percent: 'percent',
  Percentage: 'percent',
} as const;

/** Text with a mark in its digits is a number that a spreadsheet has dressed up. */
const DRESSED_NUMBER = /^\d+[.,'’\s][\d.,'’\s]*(e[+-]?\d+)?$|^\d+e[+-]\d+$/i;

function readWord<Value>(row: Row, field: Field, words: Record<string, Value>): Value {
  const cell = row.text(field);
  const wanted = cell.toLowerCase().replace(/[\s_-]/g, '');
  const word = Object.keys(words).find((known) => known.toLowerCase() === wanted);
  if (word !== undefined) return words[word]!;
  const valid = Object.keys(words).join(', ');
  throw new BadInput(`${row.name(field)} must be one of ${valid}, not ${quoted(cell)}`);
}

function ifFilled<Value>(row: Row, field: Field, read: (field: Field) => Value): Value | undefined {
  return row.text(field) === '' ? undefined : read(field);
}

function readCode(row: Row, field: Field, pattern: RegExp, example: string): string {
  const cell = row.text(field);
  if (pattern.test(cell)) return cell.toUpperCase();
  throw new BadInput(
    `${row.name(field)} must be like ${example}, not ${quoted(cell)}` +
      (cell === '' ? '' : '; has a separator in a name shifted the row?'),
  );
}

function readCurrency(row: Row): string | undefined {
  const read = (field: Field): string => readCode(row, field, /^[a-z]{3}$/i, 'EUR');
  const settlement = ifFilled(row, 'settlementCurrency', read);
  return ifFilled(row, 'currency', read) ?? settlement;
}

function readMnemonic(row: Row): string {
  const cell = row.text('mnemonic');
  if (!DRESSED_NUMBER.test(cell)) return cell;
  throw new BadInput(`Mnemonic ${quoted(cell)} was turned into a number by a spreadsheet`);
}

function readId(row: Row, field: 'product' | 'securityId'): string {
  const cell = row.text(field);
  return DRESSED_NUMBER.test(cell) ? row.digits(field) : cell;
}

/** A file that was loaded before these ids were read must still load, so a bad one is no error. */
function readNumericId(
  row: Row,
  field: 'product' | 'securityId',
  warn: (message: string) => void,
): number | undefined {
  return ifFilled(row, field, () => {
    const cell = row.text(field);
    const id = /^[\d.,' ]+$/.test(cell) ? Number(readId(row, field)) : NaN;
    if (Number.isInteger(id) && id >= 1 && id <= MAX_NUMERIC_ID) return id;
    warn(`Instrument ID ${quoted(cell)} is no number below 2^31, so the venue gives one`);
    return undefined;
  });
}

/** Quantities are whole, so a unit such as 0.01, of which all of them are multiples, is 1. */
function readQuantity(row: Row, field: Field): number {
  if (row.text(field) === '') return 1;
  const unit = new Decimal(row.amount(field));
  return unit.isZero() || new Decimal(1).mod(unit).isZero() ? 1 : row.whole(field);
}

function unlessZero(value: string | undefined): string | undefined {
  return value === '0' ? undefined : value;
}

function readAmount(row: Row, field: Field): string | undefined {
  return unlessZero(ifFilled(row, field, () => row.amount(field)));
}

/** A maximum above what any order can have bounds nothing. */
function readMaximumQuantity(row: Row): number | undefined {
  const most = new Decimal(readAmount(row, 'maximumQuantity') ?? Infinity).floor();
  return most.gt(MAX_QUANTITY) ? undefined : most.toNumber();
}

function readRange(
  row: Row,
  range: 'static' | 'dynamic',
  warn: (message: string) => void,
): string | undefined {
  const percent = unlessZero(
    ifFilled(row, `${range}Percent`, (field) =>
      row.decimal(field, row.text(field).replace(/\s*%$/, '')),
    ),
  );
  const absolute = unlessZero(ifFilled(row, `${range}Absolute`, (field) => row.decimal(field)));
  if (percent && absolute) {
    warn(`the ${range} range is given both as ${percent}% and as ${absolute}; took the percentage`);
  }
  return percent ? `${percent}%` : absolute;
}

function readMembers(row: Row, field: Field): string[] | undefined {
  const listed = row.text(field).split(/[#*]/);
  const members = new Set(listed.map((member) => member.trim()).filter((member) => member !== ''));
  return members.size > 0 ? [...members] : undefined;
}

/** A spreadsheet may have given 1 and 0 decimals. */
function readFlag(row: Row, field: Field): boolean | undefined {
  const digit = /^([01])[.,]0+$/.exec(row.text(field))?.[1];
  return digit ? digit === '1' : ifFilled(row, field, () => readWord(row, field, FLAGS));
}

/** An issuer may stand in the specialist's column, or as the only market maker. */
function readProvider(row: Row, model: ModelName): string | undefined {
  if (model !== 'issuer' && model !== 'specialist') return undefined;
  const makers = model === 'issuer' ? readMembers(row, 'marketMakers') : undefined;
  const members = readMembers(row, 'specialist') ?? makers ?? [];
  if (members.length === 1) return members[0];
  throw new BadInput(
    `model ${model} needs one member in Specialist Member ID, not ${members.length}`,
  );
}

export function isActive(row: Row): boolean {
  const statuses = (['productStatus', 'status'] as const).filter((field) => row.has(field));
  return statuses.map((field) => readWord(row, field, ACTIVE)).every(Boolean);
}

export function readInstrumentRow(row: Row, warn: (message: string) => void): InstrumentInput {
  const id = readCode(row, 'isin', /^[a-z]{2}[a-z\d]{10}$/i, 'DE0007164600');
  const model = ifFilled(row, 'model', (field) => readWord(row, field, MODELS)) ?? 'continuous';
  const closedBook = readFlag(row, 'closedBook');
  const command: InstrumentInput = {
    op: 'instrument',
    id,
    mnemonic: ifFilled(row, 'mnemonic', () => readMnemonic(row)),
    name: ifFilled(row, 'name', () => detached(row.text('name').replace(/\s+/g, ' '))),
    product: ifFilled(row, 'product', () => readId(row, 'product')),
    securityId: readNumericId(row, 'securityId', warn),
    marketSegmentId: readNumericId(row, 'product', () => {}),
    model,
    provider: readProvider(row, model),
    openBook: closedBook === undefined ? undefined : !closedBook,
    best: readFlag(row, 'best'),
    ...readTicks(row),
    quotation: ifFilled(row, 'quotation', (field) => readWord(row, field, QUOTATIONS)) ?? 'unit',
    currency: readCurrency(row),
    lot: readQuantity(row, 'lot'),
    minimumQuantity: readQuantity(row, 'minimumQuantity'),
    maximumQuantity: readMaximumQuantity(row),
    maximumValue: readAmount(row, 'maximumValue'),
    minimumIcebergValue: readAmount(row, 'minimumIcebergValue'),
    minimumPeakValue: readAmount(row, 'minimumPeakValue'),
    largeInScale: readAmount(row, 'largeInScale'),
    staticRange: readRange(row, 'static', warn),
    dynamicRange: readRange(row, 'dynamic', warn),
    designatedSponsors: readMembers(row, 'sponsors'),
    marketMakers: readMembers(row, 'marketMakers'),
  };
  const given = Object.entries(command).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as InstrumentInput;
}
