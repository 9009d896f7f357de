import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readAscii } from '../../packages/files/src/ascii/ascii.js';
import { readInstrumentFile } from '../../packages/files/src/instruments/read-file.js';
import { readFlow } from '../../packages/files/src/recordings/flow.js';
import { readSchedules } from '../../packages/files/src/schedules/read-schedules.js';
import { parseObject } from '../../packages/files/src/text/json.js';
import { readLines } from '../../packages/files/src/text/lines.js';
import { collect, sampleFile } from '../../packages/files/src/text/testing.js';

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

async function flow(format, content) {
  const notes: string[] = [];
  const note = (line, doubt) => notes.push(`${line}: ${doubt}`);
  const rows = (await collect(readFlow({ path: sampleFile(content), format, note }))).flat();
  const orders = rows.flatMap(({ commands }) => commands);
  return {
    orders: orders.map((one) => `${one.id} ${one.side} ${one.quantity}@${one.price}`),
    notes,
  };
}

async function instruments(content) {
  const { listings } = await readInstrumentFile(sampleFile(content));
  return listings.map(({ command }) => [command.id, command.name, command.ticks, command.lot]);
}

async function scenario(content) {
  const lines = (await collect(readLines(sampleFile(content)))).flatMap((batch) => batch.lines);
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => parseObject(line));
}

const SAVED = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'in UTF-16 with CRLF': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'in Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'with blank lines': (text) => `\n${text.replaceAll('\n', '\n \n')}`,
  gzipped: (text) => gzipSync(text),
  'gzipped twice': (text) => gzipSync(gzipSync(text)),
  'gzipped in parts and padded': (text) =>
    Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9)), Buffer.alloc(99_000)]),
};

const eachCell = (change) => (text) => text.replace(/[^,\n]+/g, change);
const SAVED_AS_CSV = {
  ...SAVED,
  'with semicolons and decimal commas': (text) => text.replaceAll(',', ';').replaceAll('.', ','),
  'with tabs': (text) => text.replaceAll(',', '\t'),
  'with quotes': eachCell((cell) => `"${cell}"`),
  'with quoted decimal commas': eachCell((cell) => `"${cell.replace('.', ',')}"`),
  'with stray spaces': eachCell((cell) => ` ${cell}\u00a0`),
  'with spaces around quotes': eachCell((cell) => ` "${cell}" `),
  'with empty rows': (text) => text.replaceAll('\n', '\n,,,\n'),
  'with a separator after each row': (text) => text.replaceAll('\n', ',\n'),
  'with titles': (text) => `DBN export,,,\n21.06.2012,,,,,\n${text}`,
};

const LOBSTER = '34200.1,1,7,100,5853300,1\n34200.25,1,8,5,5860000,-1\n';
const DATABENTO = 'action,side,price,size,order_id\nA,B,585.330000000,100,7\nA,A,586.0,5,8\n';
const ORDERS = ['7 buy 100@585.33', '8 sell 5@586'];

describe.each(Object.entries(SAVED_AS_CSV))('saved %s', (_how, save) => {
  test('recorded flow gives the same orders', async () => {
    expect(await flow('lobster', save(LOBSTER))).toEqual({ orders: ORDERS, notes: [] });
    expect(await flow('databento', save(DATABENTO))).toEqual({ orders: ORDERS, notes: [] });
  });

  test('an instrument file gives the same instruments', async () => {
    const text =
      'ISIN,Instrument,Tick Size 1,Minimum Tradable Unit\nXX000BIRKE01,BÖRSE AG,0.005,1000\nXX000EICHE02,EICHE,0.5,1\n';
    expect(await instruments(save(text))).toEqual([
      ['XX000BIRKE01', 'BÖRSE AG', [[null, '0.005']], 1000],
      ['XX000EICHE02', 'EICHE', [[null, '0.5']], 1],
    ]);
  });
});

test.each(Object.entries(SAVED))('JSON saved %s is the same', async (_how, save) => {
  expect(await scenario(save('{"id":"Börse"}\n{"price":"1.000"}\n'))).toEqual([
    { id: 'Börse' },
    { price: '1.000' },
  ]);
  const phases = [
    { at: '09:00', phase: 'continuous' },
    { at: '10:00', phase: 'closed' },
  ];
  const text = `# a comment\n${JSON.stringify({ id: 'früh', phases }, null, 2)}\n`;
  expect(await readSchedules(sampleFile(save(text)))).toEqual([
    { op: 'schedule', id: 'früh', phases },
  ]);
});

test.each([['\ufeffpk_1\r\n'], [utf16('pk_1\r\n')], [utf16('pk_1\r\n').swap16()]])(
  'a token is the same in any encoding (%#)',
  (content) => expect(readAscii(sampleFile(content))).toBe('pk_1\r\n'),
);

describe('is refused with its line and cause:', () => {
  const HEADER = 'ISIN,Tick Size 1,Instrument,Mnemonic\n';
  test.each([
    [
      'a shifted first row',
      'XX000BIRKE01,0.01,BIRKE, AG,\nXX000EICHE02,0.01,EICHE,\n',
      'line 2: the row has 5 cells',
    ],
    [
      'rows between stray quotes',
      'XX000BIRKE01,0.01,"BIRKE,B\nXX000EICHE02,0.01,EICHE",E\n',
      'line 2: a stray quote joins this row with those up to line 3',
    ],
  ])('%s', async (_name, rows, message) => {
    await expect(instruments(HEADER + rows)).rejects.toThrow(message);
  });

  test.each([
    [';', ['0,5', '1.000', '1.5'], 'line 4: price "1.5" has another decimal mark'],
    [';', ['0,5', '1.5', '1.000'], 'line 4: price "1.000" is ambiguous'],
    [',', ['1.000', ...Array(9000).fill('7'), '"0,5"'], 'line 9003: price "0,5" has another'],
  ])('1.000 among both decimal marks (%#)', async (separator, prices, message) => {
    const rows = prices.map((price, id) => ['A', 'B', price, 1, id].join(separator));
    const header = 'action,side,price,size,order_id'.replaceAll(',', separator);
    await expect(flow('databento', [header, ...rows].join('\n'))).rejects.toThrow(message);
  });

  test.each([
    [
      'a header with a moved, unknown column',
      'Time,Type,Size,No,Price,Side\n',
      'line 1: the header lacks order id',
    ],
    [
      'a first row that is cut off in its time',
      '34200.0042\n',
      'line 1: the row has 1 of its cells, but the format has 6',
    ],
  ])('%s', async (_name, start, message) => {
    await expect(flow('lobster', start + LOBSTER)).rejects.toThrow(message);
  });

  test.each([
    [
      'data behind the end of a gzip',
      Buffer.concat([gzipSync('{"a":1}\n'), Buffer.alloc(200_000), gzipSync('{}\n')]),
      /line 2: .*more data follows/,
    ],
    ['half a character', utf16('{}\n{"id":"\ud800"}\n'), 'line 2: half a character'],
    ['bzip2', 'BZh91AY&SY\x01', 'bzip2'],
    ["Databento's binary format", gzipSync('DBN\x02\0'), 'binary format'],
    ['a gzipped workbook', gzipSync('PK\x03\x04'), 'workbook'],
    ['a tar archive', gzipSync(`${'a.csv'.padEnd(257, '\0')}ustar`), 'tar archive'],
    ['a web page', '<!DOCTYPE html>\n', 'web page'],
    ['rich text', '{\\rtf1\\ansi', 'save it as plain text'],
  ])('%s', async (_name, content, message) => {
    await expect(scenario(content)).rejects.toThrow(message);
  });

  test.each([
    ['{"quantity":1.000}', 'quantity 1.000 is ambiguous: write 1 or 1000'],
    ['{"bid":{"quantity": 25.000,"price":1}}', 'write 25 or 25000'],
    ['{"quantity":1,000}', 'no marks for thousands'],
    ['{"a":[{"b":1,"b":2}]}', 'the field "b" is given twice'],
    ['{“op”:“book”}', 'straight double quotes'],
    ['{"op":"book"},', 'nothing may follow'],
    ['{"op":"book",}', 'no comma may stand'],
    ['{"op":"book"} # why', 'a line of its own'],
    ['// why', 'a comment starts with #'],
    ['[{"op":"book"}]', 'one below the other'],
    ['{"op":"bo', 'is it cut off'],
  ])('%s', (text, message) => {
    expect(() => parseObject(text)).toThrow(message);
  });

  test('a fault deep in a schedule', async () => {
    const text = '\n{\n# a comment {\n\n"id":"a"\n"phases":[]}';
    await expect(readSchedules(sampleFile(text))).rejects.toThrow('line 6: not valid JSON');
  });
});

test('JSON numbers with one reading pass', () => {
  const text = '{"price":1.000,"quantity":100.0,"peak":1000.000}';
  expect(parseObject(text)).toEqual({ price: 1, quantity: 100, peak: 1000 });
});

describe('is read with a note:', () => {
  test('a last cell that may be cut off', async () => {
    expect(await flow('databento', DATABENTO.trimEnd())).toEqual({
      orders: ORDERS,
      notes: [expect.stringMatching(/^3: .*order_id "8" is not cut off/)],
    });
    expect((await flow('lobster', LOBSTER.trimEnd())).notes).toEqual([]);
  });

  test('rows that are not in the order of time', async () => {
    const lobster = await flow('lobster', `${LOBSTER}34200.2,3,7,1,1,1\n34200.1,3,8,1,1,1\n`);
    expect(lobster.notes).toEqual([expect.stringMatching(/^3: the time goes back/)]);
    const rows = [
      [5, 'X'],
      [4, 'Y'],
      [3, 'X'],
    ].map(([second, symbol]) => `2025-07-17T07:05:0${second}.000000000Z,R,N,,0,0,${symbol}\n`);
    const databento = await flow(
      'databento',
      `ts_recv,action,side,price,size,order_id,symbol\n${rows.join('')}`,
    );
    expect(databento.notes).toEqual([expect.stringMatching(/^4: the time goes back/)]);
  });

  test('a header in unknown words', async () => {
    expect(await flow('lobster', `Zeit,Art,Nummer,Menge,Preis,Seite\n${LOBSTER}`)).toEqual({
      orders: ORDERS,
      notes: [expect.stringMatching(/^1: .*taken as time, type, order id, size/)],
    });
  });

  test('a header with no rows', async () => {
    const { notes } = await flow('databento', 'action,side,price,size,order_id\n');
    expect(notes).toEqual([expect.stringContaining('no rows')]);
  });

  test('an amount that a spreadsheet has rounded', async () => {
    const text = 'ISIN;Tick Size 1;Pre-trade LIS Value\nXX000BIRKE01;0.01;1,23E+12\n';
    const { listings, warnings } = await readInstrumentFile(sampleFile(text));
    expect(listings[0].command.largeInScale).toBe('1230000000000');
    expect(warnings.at(-1)).toMatch(/line 2: Pre-trade LIS Value "1,23E\+12" is read as/);
  });
});
