import type { Listing } from '@parkett/reference';
import { Rejection } from '@parkett/schema';
import type { HandlerContext } from '../handler-context.js';
import { renderLegs } from '../legs.js';
import { findSecurity, namesSecurity } from '../security.js';
import { render, renderGroup } from '../wire/encode.js';
import type { Message } from '../wire/message.js';

const PER_MESSAGE = 200;
const ISIN = /^[A-Z]{2}[A-Z0-9]{9}\d$/;
const RESULTS = { valid: 0, unsupported: 1, noneFound: 2 };

function entryOf({ id, mnemonic, currency, definition }: Listing): string {
  return (
    render({
      Symbol: mnemonic ?? id,
      SecurityID: id,
      SecurityIDSource: ISIN.test(id) ? '4' : '8',
      Currency: currency,
    }) + renderLegs(definition?.legs)
  );
}

function findListings(host: HandlerContext, message: Message): Listing[] | undefined {
  const kind = message.get('SecurityListRequestType');
  if (kind === '0' && namesSecurity(message)) {
    const listing = findSecurity(host, message);
    return listing instanceof Rejection ? [] : [listing];
  }
  const currency = message.get('Currency');
  return kind === '0' || kind === '4'
    ? [...host.listings.all()].filter(
        (one) => !one.isDelisted && one.currency === (currency ?? one.currency),
      )
    : undefined;
}

/** Answers a SecurityListRequest, in fragments and at the reader's pace. */
export async function listSecurities(host: HandlerContext, message: Message): Promise<void> {
  const { outbox } = host;
  const listings = findListings(host, message);
  const send = (result: number, rest: string): void => {
    const fields = render({
      SecurityReqID: message.get('SecurityReqID'),
      SecurityResponseID: `${outbox.generation}-${outbox.nextOut}`,
      SecurityRequestResult: result,
    });
    outbox.sendOnce('y', fields + rest);
  };
  if (!listings?.length) {
    return send(listings ? RESULTS.noneFound : RESULTS.unsupported, '');
  }
  for (let from = 0; from < listings.length; from += PER_MESSAGE) {
    const entries = listings.slice(from, from + PER_MESSAGE).map(entryOf);
    const isLast = from + PER_MESSAGE >= listings.length;
    const counts = render({ TotNoRelatedSym: listings.length, LastFragment: isLast ? 'Y' : 'N' });
    send(RESULTS.valid, counts + renderGroup('NoRelatedSym', entries));
    await outbox.pace();
  }
}
