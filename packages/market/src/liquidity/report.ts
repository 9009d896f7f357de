import {
  formatPrice,
  presentRequirements,
  PRICE_SCALE,
  type ProviderPresence,
  type ProviderRequests,
  type ProviderRole,
  type ProviderRow,
  type Requirements,
} from '@parkett/schema';
import type { Duty } from './duties.js';
import type { Score } from './score.js';

function roundedMean(sum: bigint, weight: number): number {
  return Number((2n * sum + BigInt(weight)) / (2n * BigInt(weight)));
}

/** In millionths of a percent, rounded down, so that only full presence reads as 100%. */
function shareOf(presentMs: number, requiredMs: number): number {
  return Number((BigInt(presentMs) * BigInt(100 * PRICE_SCALE)) / BigInt(requiredMs));
}

function presenceIn(duty: Duty, score: Score, requirements: Requirements): ProviderPresence {
  const requiredMs = score.requiredMs[duty];
  const presentMs = score.earned.presentMs[duty];
  const share = requiredMs > 0 ? shareOf(presentMs, requiredMs) : null;
  return {
    requiredMs,
    presentMs,
    presence: share === null ? null : `${formatPrice(share)}%`,
    ...(duty !== 'continuous' && {
      calls: score.calls[duty],
      joined: score.earned.callsJoined[duty],
    }),
    met: share === null || share >= (requirements.minimumPresence ?? 0),
  };
}

function requestsOf({ requests }: Score, { maximumResponseMs }: Requirements): ProviderRequests {
  const { received, inTime, late, totalMs, slowestMs } = requests;
  const answered = inTime + late;
  return {
    received,
    inTime,
    late,
    averageResponseMs: answered > 0 ? roundedMean(BigInt(totalMs), answered) : null,
    slowestResponseMs: answered > 0 ? slowestMs : null,
    met: maximumResponseMs === undefined || inTime === received,
  };
}

/** A provider's line in the daily report. */
export function rowOf(
  member: string,
  role: ProviderRole,
  score: Score,
  requirements: Requirements,
): ProviderRow {
  const { presentMs, spreadSum, bidSum, askSum } = score.earned;
  const totalMs = presentMs.continuous + presentMs.auctions + presentMs.interruptions;
  const row: ProviderRow = {
    member,
    role,
    requirements: presentRequirements(requirements),
    continuous: presenceIn('continuous', score, requirements),
    ...(role === 'designated-sponsor' && {
      auctions: presenceIn('auctions', score, requirements),
      interruptions: presenceIn('interruptions', score, requirements),
    }),
    requests: requestsOf(score, requirements),
    averageSpread: totalMs > 0 ? formatPrice(roundedMean(spreadSum, totalMs)) : null,
    averageBidQuantity: totalMs > 0 ? roundedMean(bidSum, totalMs) : null,
    averageAskQuantity: totalMs > 0 ? roundedMean(askSum, totalMs) : null,
    met: false,
  };
  const { continuous, auctions, interruptions, requests } = row;
  row.met = [continuous, auctions, interruptions, requests].every((part) => part?.met ?? true);
  return row;
}
