import { expect, test } from 'vitest';
import { collect, sampleFile } from '../text/testing.js';
import { readFlow } from './flow.js';

const u32 = (value) => Buffer.from(Uint32Array.of(value).buffer);

function metadata(version: number, symbols: Record<string, number>, schema = 0) {
  const width = version === 1 ? 22 : 71;
  const text = (value) => Buffer.from(String(value).padEnd(width, '\0'));
  const fixed = Buffer.alloc(100);
  fixed.writeUInt16LE(schema, 16);
  fixed[version === 1 ? 50 : 42] = 1;
  if (version > 1) fixed.writeUInt16LE(width, 45);
  const names = Object.keys(symbols);
  const mappings = names.flatMap((name) => [
    text(name),
    u32(1),
    u32(20260105),
    u32(20260106),
    text(symbols[name]),
  ]);
  const body = Buffer.concat([
    fixed,
    u32(0),
    u32(names.length),
    ...names.map(text),
    u32(0),
    u32(0),
    u32(names.length),
    ...mappings,
  ]);
  return Buffer.concat([Buffer.from('DBN'), Buffer.of(version), u32(body.length), body]);
}

function mbo(instrument: number, actionAndSide: string, id: bigint, size: number, price: bigint) {
  const record = Buffer.alloc(56);
  record.set([14, 0xa0]);
  record.writeUInt32LE(instrument, 4);
  record.writeBigUInt64LE(id, 16);
  record.writeBigInt64LE(price, 24);
  record.writeUInt32LE(size, 32);
  record.write(actionAndSide, 38);
  record.writeBigUInt64LE(1_767_600_000_123_456_789n, 40);
  return record;
}

/** A frame of Zstandard with one block that is stored as it is. */
function zstd(data: Buffer) {
  const head = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x58, 0, 0, 0]);
  head.writeUIntLE(8 * data.length + 1, 6, 3);
  return Buffer.concat([head, data]);
}

const RECORDS = [
  mbo(7, 'AB', 2n ** 64n - 2n, 5, 4_810_250_000_000n),
  mbo(8, 'AA', 1n, 2, 500_000n),
];
const fileOf = (version, records = RECORDS) =>
  Buffer.concat([metadata(version, { ESH6: 7, NQH6: 8 }), ...records]);
const read = async (content) =>
  (await collect(readFlow({ path: sampleFile(content), format: 'databento' }))).flat();

test.each([
  ['version 1', fileOf(1)],
  ['version 2', fileOf(2)],
  ['version 3 in Zstandard', zstd(fileOf(3))],
  ['frames that end anywhere', Buffer.concat([...fileOf(3)].map((byte) => zstd(Buffer.of(byte))))],
])('%s gives each instrument its orders', async (_, content) => {
  expect(await read(content)).toMatchObject([
    {
      timeMs: 1_767_600_000_123,
      commands: [
        {
          instrument: 'ESH6',
          id: '18446744073709551614',
          side: 'buy',
          quantity: 5,
          price: '4810.25',
        },
      ],
    },
    { commands: [{ instrument: 'NQH6', side: 'sell', price: '0.0005' }] },
  ]);
});

test.each([
  ['cut off in record 2', fileOf(3).subarray(0, -1)],
  ['cut off in its metadata', fileOf(3).subarray(0, 50)],
  ['the zstd data is damaged or cut off', zstd(fileOf(3)).subarray(0, -56)],
  ['the zstd data is damaged', Buffer.concat([zstd(fileOf(3)), Buffer.from('and more')])],
  ['version 4 of DBN', fileOf(4)],
  ['needs single orders', metadata(3, {}, 2)],
  ['metadata is damaged', fileOf(3).fill(0xff, 112, 116)],
  ['record 1 is damaged', fileOf(3, [Buffer.alloc(56)])],
  ['record 1: the price "-1" must be above 0', fileOf(3, [mbo(7, 'AB', 1n, 1, -1_000_000_000n)])],
  ['is a Parquet file', zstd(Buffer.from('PAR1\0\0'))],
])('a file is refused as: %s', async (cause, content) => {
  await expect(read(content)).rejects.toThrow(cause);
});
