import { checkMinimum, checkRange, type Finished, type Dealer, type Workflow } from '@parkett/desk';
import {
  formatPrice,
  formatTime,
  Rejection,
  type InstrumentCommand,
  type Prices,
  type PublicTesEntry,
  type TesEnding,
  type TesListEvent,
  type TesType,
} from '@parkett/schema';

/** What the parties approve. */
export interface Terms {
  readonly instrument: string;
  /** Who entered it. */
  readonly member: string;
  readonly type: TesType;
  readonly buyer: string;
  readonly seller: string;
  quantity: number;
  price: number;
  settlementDays: number;
}

export interface Entry extends Workflow, Terms {
  revision: number;
  approvals: Dealer[];
}

export function isParty({ buyer, seller }: Terms, member: string): boolean {
  return member === buyer || member === seller;
}

export function checkNoCross({ buyer, seller }: Terms): void {
  if (buyer !== seller) return;
  throw new Rejection('cross-trade', `${buyer} is both buyer and seller; they must be two members`);
}

/** An OTC entry may have any size and any price. */
export function checkTerms(terms: Terms, definition: InstrumentCommand, prices: Prices): void {
  if (terms.type === 'otc') return;
  checkMinimum(definition.largeInScale, terms, definition);
  checkRange(terms.price, [prices.referencePrice, prices.referencePrice], definition);
}

export function presentEntry(entry: Entry): PublicTesEntry {
  const { instrument, ref, id, member, type, buyer, seller, quantity } = entry;
  return {
    instrument,
    ref,
    id,
    member,
    type,
    buyer,
    seller,
    quantity,
    price: formatPrice(entry.price),
    settlementDays: entry.settlementDays,
    revision: entry.revision,
    approvedBy: entry.approvals.map((approval) => approval.member),
  };
}

export function presentListed(entry: Entry | Finished<Entry>): TesListEvent['entries'][number] {
  if (!('ending' in entry)) return presentEntry(entry);
  return {
    ...presentEntry(entry),
    status: entry.ending as TesEnding,
    endedAt: formatTime(entry.endedAtMs),
  };
}
