import { expect, test } from 'vitest';
import { readTable } from './table.js';
import { collect, sampleFile } from './testing.js';

const FORMAT = {
  name: 'a price list',
  columns: {
    name: { names: ['Name', 'Title'], required: true },
    price: { names: ['Last Price'], required: true, numeric: true },
    note: { names: ['Note'] },
  },
} as const;

async function read(text: string) {
  const rows = (await collect(readTable(sampleFile(text), FORMAT, () => {}))).flat();
  return rows.map((row) => [row.text('name'), row.decimal('price'), row.text('note')]);
}

test.each([
  ['semicolons', 'Name;Last Price;Note\nA, B;1.125;\nC;2.5;x'],
  ['commas and quotes', 'Name,Last Price,Note\n"A, B",1.125,\n"C","2.5",x'],
  ['tabs and quotes', 'Name\tNote\tLast Price\n"A, B"\t\t1,125\nC\tx\t2,5'],
  ['decimal commas in quotes', 'Name,Last Price,Note\n"A, B","1,125",\nC,"2,5",x'],
  ['stray spaces', ' Name | Last Price | Note \n "A, B" | 1.125 | \nC\u00a0| 2.5 |x '],
  ['other names, case and order', 'NOTE;last_price;Extra;title\n;1.125;;A, B\nx;2.5;?;C'],
  ['title and empty rows', 'sep=;\nName:;all\n\nName;Last Price;Note\n;;\nA, B;1.125;\n\nC;2.5;x'],
  ['a separator after each row', 'Name;Last Price;Note\nA, B;1.125;;\nC;2.5;x;'],
  ['a repeated header', 'Name;Last Price;Note\nA, B;1.125;\nName;Last Price;Note\nC;2.5;x'],
  ['a mark before a quote', '\ufeff"Name";"Last Price";Note\nA, B;1.125;\n="C";2.5;x'],
])('reads %s', async (_name, text) => {
  expect(await read(text)).toEqual([
    ['A, B', '1.125', ''],
    ['C', '2.5', 'x'],
  ]);
});

test('a quoted cell may hold quotes and line breaks, and later rows keep their lines', async () => {
  const path = sampleFile('Name;Last Price\n"a ""b""\nc";1\nd;2');
  const rows = (await collect(readTable(path, FORMAT, () => {}))).flat();
  expect(rows.map((row) => [row.line, row.text('name')])).toEqual([
    [2, 'a "b"\nc'],
    [4, 'd'],
  ]);
});

test.each([
  ['a shifted row', 'Name,Last Price,Note\nA,1,\nB, C,2,', /line 3: the row has 4 cells.*quotes/],
  ['a shifted, padded row', 'Name,Last Price,\nA,1,\nB,3,2', /line 3: the row has 3 cells/],
  ['a cut-off row', 'Name;Last Price;Note\nA;1;\nB;2', /line 3: .*cut off/],
  ['an open quote', 'Name;Last Price\nA;1\n"B;2\nC;3', /line 3: a quote is never closed/],
  ['a missing column', 'Title\n\nName;Note\nA;x', /line 3: the header lacks Last Price/],
  ['a doubled column', 'Name;Last Price;name\nA;1;B', /line 1: the column name is there twice/],
  ['another kind of file', 'hello\nworld', /no header with Name, Last Price; is it a price list/],
  ['a sorted sheet', '1A;2;3\nName;Last Price;Note', /line 1: this row stands above the header/],
  ['an empty file', '\n\n', /the file is empty/],
])('names the line and the cause of %s', async (_name, text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
