import { expect, test } from 'vitest';
import { sampleFile } from '../text/testing.js';
import { readInstrumentFile } from './read-file.js';

const ROW: Record<string, string> = {
  'Product Status': 'Active',
  'Instrument Status': 'Active',
  Instrument: 'BIRKE AG   EO-,10',
  ISIN: 'XX000BIRKE01',
  'Product ID': '52001',
  Mnemonic: 'BRK',
  'Trading Model Type': 'Continuous',
  'Designated Sponsor Member ID': 'AAAFR*BBBFR#',
  'Price Range Percentage': '4',
  'Tick Size 1': '0.0001',
  'Upper Price Limit Max': '0.1',
  'Tick Size 2': '0.005',
  'Upper Price Limit 2': '9999999999.9999',
  'Tick Size 3': '',
  'Upper Price Limit 3': '',
  'Unit of Quotation': 'Shares',
  'Settlement Currency': 'EUR',
  'Minimum Iceberg Total Volume': '10000.00000000',
  'Minimum Iceberg Display Volume': '0.01000000',
  'Market Maker Member ID': 'CCCFR#DDDFR',
  'Pre-trade LIS Value': '300000.00000000',
  'Tick Size Band': 'ESMA_LB4',
  'Minimum Tradable Unit': '',
  'Minimum Order Quantity': '1',
};

const OTHER = { ISIN: 'XX000EICHE02', Mnemonic: 'EIC' };

/** A file whose rows differ from `ROW` in the given cells. The first row is line 4. */
function read(...changes: Record<string, string>[]) {
  const rows = changes.map((change) => ({ ...ROW, ...change }));
  const lines = [Object.keys(rows[0]!), ...rows.map(Object.values)].map((cells) => cells.join(';'));
  return readInstrumentFile(
    sampleFile(['Market:;XETR', 'Date:;01.01.2026', ...lines, ''].join('\n')),
  );
}

test('Instrument ID becomes the securityId, unless ETI has no room for it', async () => {
  expect(await commandFor({ 'Instrument ID': '2504163' })).toMatchObject({ securityId: 2_504_163 });
  expect(await commandFor({ 'Instrument ID': '2147483648' })).not.toHaveProperty('securityId');
});

async function commandFor(change: Record<string, string>) {
  return (await read(change)).listings[0]!.command;
}

test('a row becomes an instrument; the spread of its sponsors is no price range', async () => {
  expect(await commandFor({})).toStrictEqual({
    op: 'instrument',
    id: 'XX000BIRKE01',
    mnemonic: 'BRK',
    name: 'BIRKE AG EO-,10',
    product: '52001',
    marketSegmentId: 52001,
    model: 'continuous',
    ticks: [
      ['0.1', '0.0001'],
      ['9999999999.9999', '0.005'],
    ],
    quotation: 'unit',
    currency: 'EUR',
    lot: 1,
    minimumQuantity: 1,
    minimumIcebergValue: '10000',
    minimumPeakValue: '0.01',
    largeInScale: '300000',
    designatedSponsors: ['AAAFR', 'BBBFR'],
    marketMakers: ['CCCFR', 'DDDFR'],
  });
});

test.each<[Record<string, string>, object]>([
  [{ Currency: 'USD' }, { currency: 'USD' }],
  [{ Currency: '' }, { currency: 'EUR' }],
  [{ 'Minimum Tradable Unit': '1000.0000' }, { lot: 1000 }],
  [{ 'Minimum Tradable Unit': '0.01' }, { lot: 1 }],
  [{ 'Unit of Quotation': 'Percent' }, { quotation: 'percent' }],
  [{ 'Trading Model Type': 'ScheduledIntradayAuction' }, { model: 'auction' }],
  [{ 'Product ID': '52001.0' }, { product: '52001' }],
  [
    {
      'Tick Size 1': '',
      'Upper Price Limit Max': '',
      'Tick Size 2': '',
      'Upper Price Limit 2': '',
    },
    { tickBand: 4 },
  ],
])('%j gives %j', async (change, fields) => {
  expect(await commandFor(change)).toMatchObject(fields);
});

test('fixed is the static range and float the dynamic one; 0 is unused', async () => {
  const ranges = (fixedPct: string, fixedAbs: string, floatPct: string, floatAbs: string) => ({
    FixedPctVolaInterruptionLimit: fixedPct,
    FixedAbsVolaInterruptionLimit: fixedAbs,
    FloatPctVolaInterruptionLimit: floatPct,
    FloatAbsVolaInterruptionLimit: floatAbs,
  });
  expect(await commandFor(ranges('7.50', '0', '0.0', '0.25'))).toMatchObject({
    staticRange: '7.5%',
    dynamicRange: '0.25',
  });
  expect(await commandFor(ranges('0', '0', '', ''))).toStrictEqual(await commandFor({}));
  const { warnings } = await read(ranges('5', '1', '0', '0'));
  expect(warnings).toEqual([expect.stringMatching(/line 4: the static range is given both/)]);
});

test('only rows whose product and instrument are both active count', async () => {
  const file = await read(
    { 'Instrument Status': 'inactive' },
    { 'Product Status': 'Published' },
    OTHER,
  );
  expect(file.listings.map(({ line, command }) => [line, command.id])).toEqual([[6, OTHER.ISIN]]);
  expect(file.inactive).toBe(2);
});

test.each<[Record<string, string>, string]>([
  [{ ISIN: '10' }, 'ISIN must be like'],
  [{ ISIN: ROW.ISIN! }, 'ISIN XX000BIRKE01 is a duplicate: line 4'],
  [{ Mnemonic: 'BRK' }, 'Mnemonic BRK is a duplicate: line 4'],
  [{ Mnemonic: '1.00E+05' }, 'Mnemonic "1.00E+05" was turned into a number'],
  [{ 'Instrument Status': 'activ' }, 'Instrument Status must be one of'],
  [{ 'Trading Model Type': 'Y' }, 'Trading Model Type must be one of'],
  [{ 'Settlement Currency': '2' }, 'Settlement Currency must be like EUR'],
  [{ 'Tick Size 1': 'abc' }, 'Tick Size 1 must be a number'],
  [{ 'Tick Size 2': '' }, 'Tick Size 2 is empty'],
  [{ 'Upper Price Limit Max': '' }, 'Upper Price Limit Max is empty'],
  [{ 'Upper Price Limit 2': '0.05' }, 'the limits in ticks must rise'],
  [{ 'Minimum Tradable Unit': '1.000' }, 'Minimum Tradable Unit "1.000" is ambiguous'],
  [{ 'Minimum Tradable Unit': '2.5' }, 'Minimum Tradable Unit must be a whole number'],
  [{ 'Pre-trade LIS Value': '300.000' }, 'Pre-trade LIS Value "300.000" is ambiguous'],
])('%j is reported with its line', async (change, cause) => {
  await expect(read({}, { ...OTHER, ...change })).rejects.toThrow(`line 5: ${cause}`);
});

test('says what it assumes for a column that is missing', async () => {
  const file = sampleFile('ISIN;Tick Size 1;Currency\nXX000BIRKE01;0.01;USD\n');
  const { warnings } = await readInstrumentFile(file);
  expect(warnings).toHaveLength(3);
  expect(warnings[0]).toContain('no column Instrument Status, so every row counts as active');
});

test('a row names its model and provider, and whether it has an open book and BEST', async () => {
  const specialist = {
    'Trading Model Type': 'ContinuousAuctionSpecialist',
    'Specialist Member ID': 'SSSFR',
  };
  expect(
    await commandFor({ ...specialist, 'Closed Book Indicator': '0,00', 'BEST eligible': 'N' }),
  ).toMatchObject({ model: 'specialist', provider: 'SSSFR', openBook: true, best: false });
  const issuer = { 'Trading Model Type': 'ContinuousAuctionIssuer' };
  expect(
    await commandFor({
      ...issuer,
      'Market Maker Member ID': 'IIIFR#',
      'Closed Book Indicator': '1',
    }),
  ).toMatchObject({ model: 'issuer', provider: 'IIIFR', openBook: false });
  await expect(read(issuer)).rejects.toThrow('needs one member in Specialist Member ID, not 2');
  await expect(read({ 'BEST eligible': 'EUR' })).rejects.toThrow('BEST eligible must be one of');
});

test('an ISIN in two currencies is two instruments, and the one in EUR keeps the ISIN', async () => {
  const { listings } = await read({ 'Settlement Currency': 'USD', Mnemonic: 'BRU' }, {});
  expect(listings.map(({ command }) => [command.id, command.currency])).toEqual([
    ['XX000BIRKE01.USD', 'USD'],
    ['XX000BIRKE01', 'EUR'],
  ]);
});
