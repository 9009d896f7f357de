import type { ProviderRole, Requirements } from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import { quotesAlone } from './duties.js';
import { offerOfQuote, Offers, isSameOffer } from './offers.js';
import { Score } from './score.js';

/** A designated sponsor, market maker, issuer or specialist in one instrument. */
export class Provider {
  /** False once the instrument no longer lists it. It stays in that day's report. */
  listed = true;
  /** Those in force: stressed conditions relax them. */
  requirements: Requirements = {};

  private touched: Order[] = [];

  /** @param changed Where the provider enters itself once an order of its has changed. */
  constructor(
    readonly member: string,
    public role: ProviderRole,
    public score: Score,
    readonly offers: Offers,
    private readonly changed: Provider[],
  ) {}

  /** Notes an order that is about to change. It is looked at once the command is done. */
  touch(order: Order): void {
    if (!order.is(this.touched.at(-1)) && this.touched.push(order) === 1) this.changed.push(this);
  }

  /** Takes over the noted orders. Tells whether any of them was executed where it rested. */
  copyOrders(): boolean {
    let executed = false;
    for (const order of this.touched) executed = this.offers.update(order) || executed;
    this.touched = [];
    return executed;
  }

  /** Counts the time up to now by the old offer, and then works out the new one. */
  judge(instrument: Instrument): void {
    const { score, offers, requirements } = this;
    score.countTo(instrument.context.nowMs, requirements);
    const executed = this.copyOrders();
    const offer = quotesAlone(this.role)
      ? offerOfQuote(instrument, requirements)
      : offers.best(requirements);
    // An offer that was traded away has served its purpose, however young it was.
    if (executed && !offer) score.creditSpell(requirements);
    score.setOffer(offer);
  }

  /** It leaves the score alone while the offer is the same, so that a query changes no state. */
  judgeQuote(instrument: Instrument): void {
    if (!quotesAlone(this.role)) return;
    const offer = offerOfQuote(instrument, this.requirements);
    if (!isSameOffer(offer, this.score.offer)) this.judge(instrument);
  }

  /** The score as it would stand if the day ended now. The provider itself stays as it is. */
  scoreAt(nowMs: number): Score {
    const score = Score.restore(this.score.store());
    score.countTo(nowMs, this.requirements);
    score.creditSpell(this.requirements);
    return score;
  }
}
