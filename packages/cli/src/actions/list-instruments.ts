import type { InstrumentList, PublicBook } from '@parkett/schema';
import { Pipeline } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { printLines } from '../output/output.js';
import { table } from '../output/table.js';

type Listed = InstrumentList['instruments'];

const HEAD = ['ID', 'MNEMONIC', 'PRODUCT', 'CURRENCY', 'SECURITY ID', 'SEGMENT ID', 'PARTITION'];

/** Only an instrument's partition has its whole definition, and shows it only to the operator. */
async function withDefinitions(pipeline: Pipeline, listed: Listed): Promise<string[]> {
  const books = await pipeline.askAll(
    listed.map(({ id }) => ({ op: 'book', instrument: id, depth: 1, definition: true })),
  );
  return listed.map(({ mnemonic, ...listing }, index) =>
    JSON.stringify({
      ...(books[index] as PublicBook).definition,
      ...(mnemonic && { mnemonic }),
      ...listing,
    }),
  );
}

export async function listInstruments(options: VenueOptions): Promise<void> {
  const all: Listed = [];
  await withSession(options, 'none', async (client) => {
    const pipeline = new Pipeline(client);
    let after: string | undefined;
    do {
      const page = (await pipeline.demand({ op: 'instruments', after })) as InstrumentList;
      if (options.json) await printLines(await withDefinitions(pipeline, page.instruments));
      else all.push(...page.instruments);
      after = page.next;
    } while (after !== undefined);
  });
  if (options.json) return;
  const rows = all.map((one) => [
    one.id,
    one.mnemonic,
    one.product,
    one.currency,
    one.securityId,
    one.marketSegmentId,
    one.partition,
  ]);
  await printLines(
    rows.length > 0
      ? table(HEAD, rows)
      : ['No instruments yet. `parkett instruments import` loads some.'],
  );
}
