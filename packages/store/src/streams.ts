import { inputStream, outputStream, publicStream } from '@parkett/log';
import { allLogs, partitionLogs } from '@parkett/machine';
import { catalogStream, recordedLogs } from './record/catalog.js';
import { PLACE_STREAM } from './record/place.js';
import { PUBLISHED_STREAM } from './record/published-trades.js';

/** Each FIX session has a stream of its own, which is made at its first logon. */
export const FIX_STREAM_PREFIX = 'fix.';

/** The streams that hold the venue's data, as opposed to its manifest and placement. */
export function dataStreams(partitions: number): string[] {
  return [
    ...allLogs(partitions).flatMap((log) => [inputStream(log), outputStream(log)]),
    ...partitionLogs(partitions).map(publicStream),
    PUBLISHED_STREAM,
  ];
}

/** Each keeps only its last message. One that is lost is filled again from the record's own files. */
export function recordStreams(partitions: number): string[] {
  return [...recordedLogs(partitions).map(catalogStream), PLACE_STREAM];
}
