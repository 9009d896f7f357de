import type { Changes, FeedLevels, InstrumentState, LevelChange, StoredLevel } from '@parkett/feed';
import { SIDES } from '@parkett/schema';

/** The levels that a topic's subscribers have, from which it finds what to tell them. */
export class LevelView {
  /** By side code and price. */
  private readonly told: Map<number, StoredLevel>[];

  constructor(
    private readonly state: InstrumentState,
    private readonly depth: number | undefined,
  ) {
    this.told = state.book.sides.map(
      (levels) => new Map(levels.top(depth).map((level) => [level[0], [...level]])),
    );
  }

  snapshot(): FeedLevels {
    return this.state.levels(this.depth);
  }

  updates({ prices }: Changes): LevelChange[][] {
    const changes = prices.flatMap((touched, side) => this.compare(side, touched));
    return changes.length > 0 ? [changes] : [];
  }

  /** Levels that have gone come first, so that a subscriber never holds more than its depth. */
  private compare(side: number, touched: Set<number>): LevelChange[] {
    if (touched.size === 0) return [];
    const told = this.told[side]!;
    const levels = this.state.book.sides[side]!;
    const top = this.depth && new Map(levels.top(this.depth).map((level) => [level[0], level]));
    const gone: LevelChange[] = [];
    const changed: LevelChange[] = [];
    for (const price of top ? new Set([...told.keys(), ...top.keys()]) : touched) {
      const level = (top || levels).get(price);
      const old = told.get(price);
      if (level?.[1] === old?.[1] && level?.[2] === old?.[2]) continue;
      if (level) told.set(price, [...level]);
      else told.delete(price);
      (level ? changed : gone).push({
        side: SIDES[side]!,
        ...this.state.book.present(level ?? [price, 0, 0]),
      });
    }
    return [...gone, ...changed];
  }
}
