import { join } from 'node:path';
import type { Context } from '@parkett/log';
import { IN_BROKER, readPlace, type RecordPlace } from '@parkett/store';

export const recordFolder = (data: string): string => join(data, 'record');

/**
 * The place that is given, or else the one that the venue has had. A new venue's record lies where all
 * its processes can reach it: beside the embedded broker in `data`, or else in the broker.
 */
export async function choosePlace(
  context: Context,
  given: string | undefined,
  data: string | undefined,
): Promise<RecordPlace> {
  if (given !== undefined)
    return { place: given, isInDataFolder: data !== undefined && given === recordFolder(data) };
  const noted = await readPlace(context);
  if (data === undefined) return noted ?? { place: IN_BROKER, isInDataFolder: false };
  return noted?.isInDataFolder === false
    ? noted
    : { place: recordFolder(data), isInDataFolder: true };
}
