import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { csvHead, csvLines, POSITION_SHEET, TRADE_SHEET } from './csv.js';

function exported(id: string) {
  const side = { id, member: id, orderId: 'SAP-1', remaining: 0 };
  const trade = { time: 't', instrument: 'SAP', tradeId: 'SAP-T1', price: '0.5', quantity: 7 };
  const lines = csvLines(TRADE_SHEET, { ...trade, kind: 'continuous', buy: side } as never);
  const text = [csvHead(TRADE_SHEET), ...lines].join('\n');
  return parse<Record<string, string>>(text, { bom: true, columns: true });
}

test.each([
  '=1+1',
  '+49',
  '-2+3',
  '@SUM(A1)',
  '＝1+1',
  ' =1+1',
  '=HYPERLINK("x","y")',
  '007',
  '1e5',
  '12345678901234567890',
  '1-2',
  'SEP-7',
  'März 3',
  'TRUE',
  "'quoted",
])('%s is marked as text', (id) => {
  expect(exported(id)).toMatchObject([{ id: `'${id}`, member: `'${id}`, price: '0.5' }]);
});

test.each(['BANK', 'a,b', 'a;b', 'say "hi"', 'Müller', 'b1', 'DE0007164600'])(
  '%s stays in its cell as it is',
  (id) => {
    expect(exported(id)).toMatchObject([{ id, orderId: 'SAP-1', side: 'buy', quantity: '7' }]);
  },
);

test('no formula starts after a semicolon', () => {
  expect(exported('a;=1+1; @b;c')).toMatchObject([{ id: "a;'=1+1;' @b;c" }]);
});

test('a negative amount stays a number', () => {
  const [line] = csvLines(POSITION_SHEET, { instrument: '-X', net: '-5', cash: '-0.5' } as never);
  expect(line).toBe(",,'-X,,,,,-5,,,-0.5");
});
