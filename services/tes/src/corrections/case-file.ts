import { listKey, listKeysOf, OPERATOR, RefLists } from '@parkett/desk';
import { Rejection, type FoundTrade } from '@parkett/schema';
import type { Case } from './case.js';

/** What one member may do in a day. Only its own commands count, so no other can use these up. */
export const MAX_A_DAY = { applications: 1000, 'changed trades': 100_000 } as const;

/** The trades that something has happened to, oldest case first, until their day is over. */
export class CaseFile {
  private readonly cases = new Map<string, Case>();
  /** The trade ids of those with an open application. */
  private readonly open = new RefLists();
  /** And of those that the operator has declined or reversed. */
  private readonly decided = new RefLists();
  private readonly counts = new Map<string, number>();

  /** One for each time zone that has cases. */
  private readonly dayEnds = new Set<number>();

  /** The end of the day that ends first. */
  get dayEndsAtMs(): number | undefined {
    return this.dayEnds.size > 0 ? Math.min(...this.dayEnds) : undefined;
  }

  get(tradeId: string): Case | undefined {
    return this.cases.get(tradeId);
  }

  /** A new case is not kept until `keep`, so that a refused command leaves nothing. */
  caseOf(tradeId: string, trade: FoundTrade): Case {
    return this.cases.get(tradeId) ?? { tradeId, trade, attributes: { ...trade.attributes } };
  }

  keep(one: Case): void {
    this.cases.set(one.tradeId, one);
    this.dayEnds.add(one.trade.dayEndsAtMs);
    const { buy, sell, instrument } = one.trade.event;
    const lists = listKeysOf([OPERATOR, buy.member, sell.member], instrument);
    if (one.application?.open) this.open.add(lists, one.tradeId);
    else this.open.remove(lists, one.tradeId);
    if (one.decision) this.decided.add(lists, one.tradeId);
  }

  /** Those of a party with an open application, in the order of their ids. */
  *openCases(member: string, instrument?: string, after = ''): Iterable<Case> {
    for (const id of this.open.after(listKey(member, instrument), after)) yield this.cases.get(id)!;
  }

  *decidedCases(member: string, instrument?: string, after = ''): Iterable<Case> {
    for (const id of this.decided.after(listKey(member, instrument), after))
      yield this.cases.get(id)!;
  }

  /** Counts one more, or refuses it. */
  use(member: string, what: keyof typeof MAX_A_DAY): void {
    const key = `${what} ${member}`;
    const count = this.counts.get(key) ?? 0;
    if (count >= MAX_A_DAY[what]) {
      throw new Rejection(
        'limit-reached',
        `${member} has ${count} ${what} today, the most that it may`,
      );
    }
    this.counts.set(key, count + 1);
  }

  /** Drops the cases of the day that ends first. The members' counts begin again. */
  dropDay(): void {
    const endsAtMs = this.dayEndsAtMs;
    const later = [...this.cases.values()].filter(({ trade }) => trade.dayEndsAtMs !== endsAtMs);
    for (const part of [this.cases, this.open, this.decided, this.counts, this.dayEnds])
      part.clear();
    later.forEach((one) => this.keep(one));
  }

  *snapshot(): Iterable<CaseChunk> {
    yield* this.cases.values();
    yield* this.counts;
  }

  restore(chunk: CaseChunk): void {
    if (Array.isArray(chunk)) this.counts.set(...chunk);
    else this.keep(chunk);
  }
}

export type CaseChunk = Case | [key: string, count: number];
