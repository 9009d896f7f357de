import { expect, test } from 'vitest';
import { Rejected } from '../lib/rejected.js';
import { explain } from './explain.js';

const FIELDS = [
  { name: 'buyer', label: 'Buyer' },
  { name: 'seller', label: 'Seller' },
  { name: 'id', label: 'Order id' },
  { name: 'stopPrice', label: 'Stop price' },
  { name: 'bid.price', label: 'Bid price' },
  { name: 'ask.price', label: 'Ask price' },
  { name: 'autoEx.after', label: 'AutoEx after' },
  { name: 'validity', label: 'Validity', choices: ['day', 'gtd'] },
];
const VALUES = { id: 'stopPrice2', 'bid.price': '99', 'ask.price': '100.0150', buyer: 'seller' };

test.each([
  ['stopPrice 1.001 is off the tick', 'Stop price 1.001 is off the tick', 'stopPrice'],
  ['price 100.015 is off the tick', 'Ask price 100.015 is off the tick', 'ask.price'],
  ['bid 99 must be below ask 100.015', 'Bid price 99 must be below Ask price 100.015', 'bid.price'],
  ['autoEx.after must be short', 'AutoEx after must be short', 'autoEx.after'],
  ['id stopPrice2 is in use', 'Order id stopPrice2 is in use', 'id'],
  ['validity gtd is not "gtd"', 'Validity GTD is not "gtd"', 'validity'],
  ['no member has the id seller', 'no member has the id seller', undefined],
  ['an rfq with autoEx needs a buyer', 'an RFQ with AutoEx needs Buyer', 'buyer'],
  ['only the requester may give rfq-accept', 'only the requester may do this', undefined],
  ['a role, but order needs another', 'a role, but this needs another', undefined],
  ['it has no reference price yet', 'it has no reference price yet', undefined],
])('%s', (message, text, field) => {
  expect(explain(new Rejected(message, 'any'), FIELDS, VALUES)).toEqual({ text, field });
});

test("a command's name gives way to what is to be done", () => {
  const rejected = new Rejected('tes-enter needs a buyer, a seller or both', 'missing-field');
  expect(explain(rejected, FIELDS, {})).toEqual({
    text: 'Fill in Buyer, Seller or both',
    field: 'buyer',
  });
});
