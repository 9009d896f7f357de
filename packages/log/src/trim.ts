import { inputStream, outputStream } from './broker.js';
import type { Context } from './context.js';
import { findPage } from './output/frame-reader.js';
import { boundsOf, readPage } from './output/page.js';
import { Snapshots, type SnapshotName } from './snapshots.js';

export interface Retention {
  /** A snapshot is taken each time that this many more commands have been applied. */
  snapshotEvery: number;
  /** At least this many commands stay in the log, for audits and for members who resume. */
  retain: number;
  /** The first frame that some service has yet to read. */
  firstFrameNeeded(log: string): Promise<number>;
}

/** Trims a log and its frames below the older of two snapshots that read back whole. */
export async function trim(context: Context, log: string, retention: Retention): Promise<void> {
  const { broker } = context;
  const snapshots = new Snapshots(context, log);
  const listed = await snapshots.list();
  const newest = listed.at(-1);
  if (newest === undefined) {
    return;
  }
  const base = listed.findLast(
    ({ position, age }) => position < newest.position && age <= newest.age - retention.retain,
  );
  const kept = listed.slice(base ? listed.indexOf(base) : 0);
  const obsolete = crowded(kept, retention.snapshotEvery);
  if (base !== undefined) {
    const frame = Math.min(base.frame, await retention.firstFrameNeeded(log));
    const page = await pageToKeep(context, outputStream(log), frame);
    const isDue =
      kept.length < listed.length ||
      (await broker.state(inputStream(log))).first < base.position ||
      page !== undefined;
    if (isDue && (await snapshots.readsBack(newest)) && (await snapshots.readsBack(base))) {
      if (broker.trimHold?.held) {
        return;
      }
      await broker.trim(inputStream(log), base.position);
      await broker.trim(outputStream(log), page ?? 0);
      obsolete.push(...listed.filter(({ position }) => position < base.position));
    }
  }
  for (const { name } of obsolete) {
    await broker.objects.delete(name);
  }
}

/** The page that holds this frame, if there are any before it. */
async function pageToKeep(
  context: Context,
  stream: string,
  frame: number,
): Promise<number | undefined> {
  const oldest = await readPage(context, stream, 1);
  return boundsOf(oldest.data).last < frame ? findPage(context, stream, frame) : undefined;
}

/** Each clean stop adds a snapshot. Of those that lie close together, only the newest two matter. */
function crowded(snapshots: SnapshotName[], snapshotEvery: number): SnapshotName[] {
  const period = ({ age }: SnapshotName): number => Math.floor(age / snapshotEvery);
  return snapshots
    .slice(0, -2)
    .filter((snapshot, index) => index > 0 && period(snapshot) === period(snapshots[index - 1]!));
}
