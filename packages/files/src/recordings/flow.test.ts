import { describe, expect, test } from 'vitest';
import { collect, sampleFile } from '../text/testing.js';
import { readFlow, type Recording } from './flow.js';

/** Each row as the values of its commands, in short. */
async function translate(format: Recording['format'], lines: string[], instrument?: string) {
  const path = sampleFile(lines.join('\n'), 'BRK_2012-06-21_message_1.csv');
  const rows = (await collect(readFlow({ path, format, instrument }))).flat();
  return rows.map(({ commands, skipped, executes }) => {
    const written = commands.map(({ member: _member, ...command }) => {
      const key = command.op === 'modify' && 'quantity' in command ? ' total' : '';
      return Object.values(command).join(' ') + key;
    });
    return skipped ? 'skipped' : written.join('; ') + (executes ? ` on ${executes}` : '');
  });
}

describe('LOBSTER', () => {
  const ROWS = [
    '34200.1,1,7,100,5853300,1',
    '34200.2,4,7,30,5853300,1',
    '34200.3,2,7,20,5853300,1',
    '34200.4,3,7,50,5853300,1',
    '34200.5,3,99,10,5853300,-1',
    '34200.6,5,0,10,5853350,-1',
    '34200.7,7,0,0,-1,-1',
    '34200.8,1,8,5,950,-1',
  ];
  const COMMANDS = [
    'order BRK 7 buy 100 585.33',
    'order BRK take-1 sell 30 585.33 ioc on 7',
    'modify BRK 7 80 total',
    'cancel BRK 7',
    'skipped',
    'skipped',
    'skipped',
    'order BRK 8 sell 5 0.095',
  ];

  test('each type of row becomes its command', async () => {
    expect(await translate('lobster', ROWS)).toEqual(COMMANDS);
  });

  test('another separator and decimal commas change nothing', async () => {
    const rows = ROWS.map((row) => row.replaceAll(',', '\t').replace('.', ','));
    expect(await translate('lobster', rows)).toEqual(COMMANDS);
  });

  test('a header may move the columns', async () => {
    const rows = ['Price;Size;Order ID;Type;Time;Direction', '5853300;100;7;1;34200.1;-1'];
    expect(await translate('lobster', rows, 'X')).toEqual(['order X 7 sell 100 585.33']);
  });

  test.each([
    ['34200.2,1,8,100,585', 'is it cut off'],
    ['34200.2,1,8,100,5853300,-', 'direction must be 1 or -1'],
    ['34200.2,9,8,100,5853300,1', 'type must be from 1 to 7'],
    ['34200.2,1,8,0,5853300,1', 'size must be from 1'],
    ['34200.2,1,8,100,585.33,1', 'price must be a whole number'],
    ['34200.2,1,7,100,5853300,1', 'order 7 is added again'],
    ['noon,1,8,100,5853300,1', 'time must be'],
  ])('%s is reported', async (row, cause) => {
    await expect(translate('lobster', [ROWS[0]!, row])).rejects.toThrow(
      new RegExp(`line 2: .*${cause}`),
    );
  });

  test('a damaged first row is not taken for a title', async () => {
    await expect(translate('lobster', ['34200.1,1,7', ...ROWS])).rejects.toThrow('line 1: ');
  });
});

describe('Databento', () => {
  const HEADER = 'action,side,price,size,order_id,symbol';
  const databento = (rows: string[], name?: string) =>
    translate('databento', [HEADER, ...rows], name);

  test('each action becomes its command, and the C after a fill is not taken twice', async () => {
    const rows = [
      'R,N,,0,0,BRK',
      'A,A,13.400000000,24,7,BRK',
      'T,B,13.400000000,4,0,BRK',
      'F,A,13.400000000,4,7,BRK',
      'C,A,13.400000000,4,7,BRK',
      'C,A,13.400000000,5,7,BRK',
      'M,A,13.405000000,30,7,BRK',
      'M,B,13.000000000,30,7,BRK',
      'C,B,13.000000000,30,7,BRK',
      'C,B,13.000000000,30,7,BRK',
    ];
    expect(await databento(rows)).toEqual([
      'mass-cancel BRK',
      'order BRK 7 sell 24 13.4',
      'skipped',
      'order BRK take-1 buy 4 13.4 ioc on 7',
      '',
      'modify BRK 7 15',
      'modify BRK 7 13.405 30',
      'cancel BRK 7; order BRK 7 buy 30 13',
      'cancel BRK 7',
      'skipped',
    ]);
  });

  test('prices may be whole billionths, or whole units', async () => {
    const rows = ['R,N,9223372036854775807,0,0,X', 'A,B,100000,1,1,X', 'A,A,13400000000,1,2,X'];
    expect((await databento(rows)).slice(1)).toEqual([
      'order X 1 buy 1 0.0001',
      'order X 2 sell 1 13.4',
    ]);
    expect(await databento(['A,B,13,1,1,X'])).toEqual(['order X 1 buy 1 13']);
    await expect(databento(['A,B,13.4,1,1,X', 'A,B,134000000,1,2,X'])).rejects.toThrow(
      'line 3: price 134000000 does not fit',
    );
  });

  test('each symbol has a book of its own', async () => {
    const rows = ['A,B,1.5,1,7,X', 'A,B,2.5,1,7,Y'];
    expect(await databento(rows)).toEqual(['order X 7 buy 1 1.5', 'order Y 7 buy 1 2.5']);
    await expect(databento(rows, 'Z')).rejects.toThrow('line 3: "Y" is a second instrument');
  });

  test('a file of price levels is refused', async () => {
    await expect(translate('databento', [`${HEADER},bid_px_00`, 'A,B,1,1,7,X,1'])).rejects.toThrow(
      'MBP',
    );
  });
});
