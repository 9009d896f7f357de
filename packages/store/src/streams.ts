import { inputStream, outputStream, publicStream } from '@parkett/log';
import { allLogs, partitionLogs, tradingLogs } from '@parkett/machine';
import { PUBLISHED_STREAM } from './trades/published-trades.js';
import { tradeStream } from './trades/trade-record.js';

/** Each FIX session has a stream of its own, which is made at its first logon. */
export const FIX_STREAM_PREFIX = 'fix.';

/** The streams that hold the venue's data, as opposed to its manifest and placement. */
export function dataStreams(partitions: number): string[] {
  return [
    ...allLogs(partitions).flatMap((log) => [inputStream(log), outputStream(log)]),
    ...partitionLogs(partitions).map(publicStream),
    ...tradingLogs(partitions).map(tradeStream),
    PUBLISHED_STREAM,
  ];
}
