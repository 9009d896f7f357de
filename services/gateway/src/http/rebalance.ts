import type { Rebalance, VenueStatus } from '@parkett/schema';

const MAX_MOVES = 16;
/** A move pauses its product, so it must even out at least this much. */
const LEAST_GAIN = 0.05;

/**
 * Moves that even out the measured load, the best first. Partitions with one leader share its core, so
 * the measure is the sum of the squared loads of both the matchers and the partitions.
 */
export function proposeMoves({
  partitions,
  products,
}: Pick<VenueStatus, 'partitions' | 'products'>): Rebalance['moves'] {
  const loads = partitions.map(({ id }) =>
    products.reduce((sum, { partition, load }) => sum + (partition === id ? load : 0), 0),
  );
  const loadOfLeader = (partition: number): number =>
    loads.reduce(
      (sum, load, other) =>
        sum + (partitions[other]!.leader === partitions[partition]!.leader ? load : 0),
      0,
    );
  const moves: Rebalance['moves'] = [];
  while (moves.length < MAX_MOVES) {
    const ofLeaders = loads.map((_, partition) => loadOfLeader(partition));
    const cost = loads.reduce(
      (sum, load, partition) => sum + load * (load + ofLeaders[partition]!),
      0,
    );
    let best = { gain: LEAST_GAIN * cost, move: undefined as Rebalance['moves'][0] | undefined };
    for (const { product, partition: from, load } of products) {
      if (moves.some((move) => move.product === product)) continue;
      for (const { id: to, leader } of partitions.filter(({ leader }) => leader !== null)) {
        const gainIn = (sums: number[]): number => 2 * load * (sums[from]! - sums[to]! - load);
        const gain = gainIn(loads) + (leader === partitions[from]!.leader ? 0 : gainIn(ofLeaders));
        if (gain > best.gain) best = { gain, move: { product, from, to, load } };
      }
    }
    if (best.move === undefined) break;
    moves.push(best.move);
    loads[best.move.from]! -= best.move.load;
    loads[best.move.to]! += best.move.load;
  }
  return moves;
}
