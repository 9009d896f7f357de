import { inputStream, outputStream } from './broker.js';
import type { Context } from './context.js';
import { Snapshots, type SnapshotName } from './snapshots.js';

export interface Retention {
  /** A snapshot is taken each time that this many more items have been applied. */
  snapshotEvery: number;
  /** At least this many items stay in the log, for audits and for members who resume. */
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
    ({ position, items }) => position < newest.position && items <= newest.items - retention.retain,
  );
  let obsolete = crowded(listed.slice(base ? listed.indexOf(base) : 0), retention.snapshotEvery);
  if (base && (await snapshots.readsBack(newest)) && (await snapshots.readsBack(base))) {
    const needed = await retention.firstFrameNeeded(log);
    await broker.trim(inputStream(log), base.position);
    await broker.trim(outputStream(log), Math.min(base.frame, needed));
    obsolete = obsolete.concat(listed.filter(({ position }) => position < base.position));
  }
  for (const { name } of obsolete) {
    await broker.objects.delete(name);
  }
}

/** Each clean stop adds a snapshot. Of those that lie close together, only the newest two matter. */
function crowded(snapshots: SnapshotName[], snapshotEvery: number): SnapshotName[] {
  const period = ({ items }: SnapshotName): number => Math.floor(items / snapshotEvery);
  return snapshots
    .slice(0, -2)
    .filter((snapshot, index) => index > 0 && period(snapshot) === period(snapshots[index - 1]!));
}
