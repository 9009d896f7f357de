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
  private readonly counts = new Map<string, number>();

  /** All its cases are of one day, since they are dropped before a later day's can be added. */
  get dayEndsAtMs(): number | undefined {
    return this.cases.values().next().value?.trade.dayEndsAtMs;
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
    const { buy, sell, instrument } = one.trade.event;
    const lists = listKeysOf([OPERATOR, buy.member, sell.member], instrument);
    if (one.application?.open) this.open.add(lists, one.tradeId);
    else this.open.remove(lists, one.tradeId);
  }

  /** Those of a party with an open application, in the order of their ids. */
  *openCases(member: string, instrument?: string, after = ''): Iterable<Case> {
    for (const id of this.open.after(listKey(member, instrument), after)) yield this.cases.get(id)!;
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

  clear(): void {
    for (const part of [this.cases, this.open, this.counts]) part.clear();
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
