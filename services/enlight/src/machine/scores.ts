import type { Rfq } from './rfq.js';

/** A smart respondent needs this score, out of 100, to be asked. */
const LEAST_SCORE = 25;
const MOST_ASKED = 5;
/** Silence on a shorter RFQ does not count, or a requester could ruin a respondent's score. */
const FAIR_CHANCE_MS = 5000;

export interface Tally {
  asked: number;
  quoted: number;
  /** The quantity traded as a respondent. */
  traded: number;
}

export type ScoreChunk = [instrument: string, member: string, tally: Tally];

const NEW: Tally = { asked: 0, quoted: 0, traded: 0 };

/** How likely a member is to trade on an RFQ, from its trading and its answers in the instrument. */
export class Scores {
  private readonly tallies = new Map<string, Map<string, Tally>>();

  /** The best candidates. `onBook` is the quantity that each has traded on the book. */
  select(instrument: string, quantity: number, candidates: string[], onBook: number[]): string[] {
    const scored = candidates.map((member, index) => {
      const { asked, quoted, traded } = this.tallies.get(instrument)?.get(member) ?? NEW;
      const covered = Math.min((onBook[index] ?? 0) + traded, quantity);
      const score =
        (100n * BigInt(covered) * BigInt(quoted + 1)) / (BigInt(quantity) * BigInt(asked + 1));
      return { member, score: Number(score) };
    });
    return scored
      .filter(({ score }) => score >= LEAST_SCORE)
      .sort((one, other) => other.score - one.score)
      .slice(0, MOST_ASKED)
      .map(({ member }) => member);
  }

  /** Learns from an RFQ that has ended. */
  record(rfq: Rfq, nowMs: number, winner: string | undefined): void {
    const hadTime = nowMs - rfq.beganAtMs >= FAIR_CHANCE_MS;
    for (const member of rfq.others) {
      const answered = rfq.quotedBy.includes(member);
      if (!answered && !hadTime && !rfq.declinedBy.includes(member)) continue;
      const { asked, quoted, traded } = this.tallies.get(rfq.instrument)?.get(member) ?? NEW;
      const won = member === winner ? rfq.quantity : 0;
      const tally = { asked: asked + 1, quoted: quoted + Number(answered), traded: traded + won };
      this.restore([rfq.instrument, member, tally]);
    }
  }

  /** Old answers count for half with each day, so that a member who dropped out is asked again. */
  endDay(instrument: string): void {
    for (const tally of this.tallies.get(instrument)?.values() ?? []) {
      tally.asked >>= 1;
      tally.quoted >>= 1;
    }
  }

  *snapshot(): Iterable<ScoreChunk> {
    for (const [instrument, tallies] of this.tallies) {
      for (const [member, tally] of tallies) yield [instrument, member, tally];
    }
  }

  restore([instrument, member, tally]: ScoreChunk): void {
    const tallies = this.tallies.get(instrument) ?? new Map<string, Tally>();
    this.tallies.set(instrument, tallies.set(member, tally));
  }
}
