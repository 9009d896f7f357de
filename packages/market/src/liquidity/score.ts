import type { Requirements } from '@parkett/schema';
import type { Duty } from './duties.js';
import type { Offer } from './offers.js';

/** Past this, the oldest request for quote stays unanswered for good. */
const MAX_WAITING_REQUESTS = 1000;

const DUTIES: readonly Duty[] = ['continuous', 'auctions', 'interruptions'];

type ByDuty = Record<Duty, number>;

const zeros = (): ByDuty => ({ continuous: 0, auctions: 0, interruptions: 0 });

/** What a provider gets for being present. The sums are weighted by milliseconds, for averages. */
interface Credit {
  presentMs: ByDuty;
  callsJoined: ByDuty;
  spreadSum: bigint;
  bidSum: bigint;
  askSum: bigint;
}

function noCredit(): Credit {
  return { presentMs: zeros(), callsJoined: zeros(), spreadSum: 0n, bidSum: 0n, askSum: 0n };
}

/**
 * One provider's day so far. A spell is a time in which it meets the requirements without a break.
 * What a spell earns is provisional until the spell has lasted the minimum resting time.
 */
export class Score {
  requiredMs = zeros();
  calls = zeros();
  earned = noCredit();
  provisional = noCredit();
  requests = { received: 0, inTime: 0, late: 0, totalMs: 0, slowestMs: 0 };
  /** When the requests for quote came that no spell has answered yet. */
  waitingSinceMs: number[] = [];
  duty: Duty | null = null;
  offer: Offer | null = null;
  spellFromMs = 0;

  constructor(public countedToMs: number) {}

  /** Counts the time since the last call, in which neither the duty nor the offer has changed. */
  countTo(nowMs: number, requirements: Requirements): void {
    const { duty, offer, provisional } = this;
    const elapsedMs = nowMs - this.countedToMs;
    this.countedToMs = nowMs;
    if (duty) this.requiredMs[duty] += elapsedMs;
    if (!offer) return;
    if (duty && elapsedMs > 0) {
      const weight = BigInt(elapsedMs);
      provisional.presentMs[duty] += elapsedMs;
      provisional.spreadSum += BigInt(offer.spread) * weight;
      provisional.bidSum += BigInt(offer.bidQuantity) * weight;
      provisional.askSum += BigInt(offer.askQuantity) * weight;
    }
    if (nowMs - this.spellFromMs >= (requirements.minimumRestingMs ?? 0)) {
      this.creditSpell(requirements);
    }
  }

  /** A provider has joined a call if it was present at its end. */
  endCall(): void {
    if (!this.duty || this.duty === 'continuous') return;
    this.calls[this.duty]++;
    if (this.offer) this.provisional.callsJoined[this.duty]++;
  }

  receiveRequest(nowMs: number): void {
    this.requests.received++;
    if (this.waitingSinceMs.push(nowMs) > MAX_WAITING_REQUESTS) this.waitingSinceMs.shift();
  }

  /** A spell that ends takes its provisional credit with it. */
  setOffer(offer: Offer | null): void {
    if (offer && !this.offer) this.spellFromMs = this.countedToMs;
    if (!offer && this.offer) this.provisional = noCredit();
    this.offer = offer;
  }

  /** Makes good what the running spell has earned, and lets it answer the requests that wait. */
  creditSpell({ maximumResponseMs = Infinity }: Requirements): void {
    if (!this.offer) return;
    const { earned, provisional, requests } = this;
    for (const duty of DUTIES) {
      earned.presentMs[duty] += provisional.presentMs[duty];
      earned.callsJoined[duty] += provisional.callsJoined[duty];
    }
    earned.spreadSum += provisional.spreadSum;
    earned.bidSum += provisional.bidSum;
    earned.askSum += provisional.askSum;
    this.provisional = noCredit();
    for (const askedMs of this.waitingSinceMs.splice(0)) {
      const responseMs = Math.max(0, this.spellFromMs - askedMs);
      requests[responseMs <= maximumResponseMs ? 'inTime' : 'late']++;
      requests.totalMs += responseMs;
      requests.slowestMs = Math.max(requests.slowestMs, responseMs);
    }
  }

  /** A blank score, in which a spell that runs overnight goes on. */
  nextDay(): Score {
    const { offer, spellFromMs } = this;
    return Object.assign(new Score(this.countedToMs), { offer, spellFromMs });
  }

  store(): string {
    return JSON.stringify(this, (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
  }

  static restore(stored: string): Score {
    const fields: unknown = JSON.parse(stored, (name, value: string) =>
      name.endsWith('Sum') ? BigInt(value) : value,
    );
    return Object.assign(new Score(0), fields);
  }
}
