import type { Venue } from '../support/index.js';
import { waitFor } from '../support/index.js';
import { fixTime, Initiator } from './initiator.js';

// Test files share a venue, so each worker numbers its firms apart.
let firms = Number(process.env.VITEST_POOL_ID ?? 0) * 10_000;

/** The FIX address of a gateway, once that takes orders. */
export function fixAddress(venue: Venue, gateway = 0): Promise<string> {
  return waitFor('a FIX port', async () => {
    const url = venue.urls[gateway];
    const isReady = (await fetch(`${url}/readyz`)).ok;
    return isReady && (await (await fetch(`${url}/v1/endpoints`)).json()).fix;
  });
}

/** A new member with an instrument of its own, and a FIX engine that has not logged on yet. */
export async function newFirm(venue: Venue, definition = {}) {
  const name = `F${++firms}`;
  const instrument = `${name}X`;
  await venue.must({ op: 'member', id: 'OTHER' });
  const token = await venue.addMember(name);
  await venue.must({
    op: 'instrument',
    id: instrument,
    tick: '0.01',
    referencePrice: '100',
    ...(typeof definition === 'function' ? definition(name) : definition),
  });
  const fix = new Initiator(name, token);
  let others = 0;
  return {
    name,
    instrument,
    token,
    fix,
    /** A bid for 100 at 99, unless the fields say otherwise. */
    order: (ClOrdID, fields = {}) => ({
      ClOrdID,
      Symbol: instrument,
      Side: 1,
      TransactTime: fixTime(),
      OrderQty: 100,
      OrdType: 2,
      Price: 99,
      ...fields,
    }),
    /** An order of another member. */
    other: (side, quantity, price, fields = {}) => {
      const order = { instrument, id: `o${++others}`, side, quantity, price, ...fields };
      return venue.must({ op: 'order', member: 'OTHER', ...order });
    },
    book: () => venue.must({ op: 'book', instrument }),
  };
}

export async function loggedOnFirm(venue: Venue, definition = {}, logon = {}) {
  const firm = await newFirm(venue, definition);
  firm.fix.extended = 'SendOffBook' in logon;
  const answer = await firm.fix.logOn(await fixAddress(venue), logon);
  if (answer?.MsgType !== 'A') throw new Error(`the Logon failed: ${answer?.Text}`);
  return firm;
}

/** An ExecutionReport in one line: ExecType/OrdStatus, ClOrdID, CumQty+LeavesQty of OrderQty @AvgPx. */
export function brief(report) {
  if (report.MsgType !== '8') return `${report.MsgType} ${report.Text ?? ''}`.trim();
  const { ExecType, OrdStatus, ClOrdID, OrigClOrdID, CumQty, LeavesQty, OrderQty, AvgPx } = report;
  const name = OrigClOrdID ? `${OrigClOrdID}>${ClOrdID}` : ClOrdID;
  return `${ExecType}/${OrdStatus} ${name} ${CumQty}+${LeavesQty} of ${OrderQty} @${AvgPx}`;
}
