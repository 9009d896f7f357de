import { NO_ROW } from '@parkett/book';
import { CANCEL_AT } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import type { Instrument } from '../core/instrument.js';
import type { Sender } from '../core/members.js';
import { continuousTrading } from '../forms/continuous.js';
import { riskOf } from '../risk/risk.js';
import { INPUT } from './staging.js';

/** Tells who gives the command in a record, if that is a member's live session or user. */
export interface Senders {
  find(epoch: number, actingFor: number): Sender | undefined;
}

/** What holds for consecutive commands of one sender in one instrument, looked up once for them all. */
export class Run {
  sender!: Sender;
  instrument!: Instrument;
  /** The row of the member's book. */
  book = NO_ROW;
  /** Whether there is a maximum size or a price check. */
  checksEachOrder = false;
  /** The risk pools in which the sender's orders count. The first `poolCount` hold. */
  readonly pools: number[] = [];
  poolCount = 0;
  // The head of the record that began the run.
  private epoch = 0;
  private actingFor = 0;
  private number = 0;

  constructor(private readonly context: MarketContext) {}

  /** To be called when the rules have had a turn, since they may change any of this. */
  end(): void {
    this.number = 0;
  }

  /** Goes on with the run, or begins one. False if the record is for the rules in any case. */
  take(at: number, senders: Senders): boolean {
    const epoch = INPUT.getInt32(at + CANCEL_AT.epoch, true);
    const actingFor = INPUT.getInt32(at + CANCEL_AT.actingFor, true);
    const number = INPUT.getInt32(at + CANCEL_AT.instrumentNumber, true);
    if (number <= 0 || INPUT.getInt32(at + CANCEL_AT.epoch + 4, true) !== 0) return false;
    if (number === this.number && epoch === this.epoch && actingFor === this.actingFor) return true;
    this.epoch = epoch;
    this.actingFor = actingFor;
    const sender = senders.find(epoch >>> 0, actingFor >>> 0);
    this.number = this.begin(this.context.numbered[number], sender) ? number : 0;
    return this.number !== 0;
  }

  private begin(instrument: Instrument | undefined, sender: Sender | undefined): boolean {
    if (sender === undefined || instrument?.form !== continuousTrading) return false;
    const { trader } = sender;
    if (trader.stop !== undefined || instrument.liquidity?.measures(trader.member)) return false;
    const { memberBooks } = this.context;
    const { pools } = riskOf(this.context).accounts;
    if (instrument.synthetic !== undefined) this.context.changedBooks.add(instrument);
    this.sender = sender;
    this.instrument = instrument;
    this.book = memberBooks.rowOf(instrument, trader.firm);
    this.checksEachOrder = instrument.rules.checksEachOrder || trader.sizeCaps !== undefined;
    this.poolCount = 0;
    for (let pool = memberBooks.firstPoolOf(this.book); pool !== NO_ROW; pool = pools.next(pool)) {
      if (pools.counts(pool, instrument.rules.currencyCode, trader))
        this.pools[this.poolCount++] = pool;
    }
    return true;
  }
}
