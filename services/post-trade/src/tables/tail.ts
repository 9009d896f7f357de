import type { Progress, TableName } from '@parkett/store';
import { Batch } from './batch.js';

/** A log's newest rows, which are in no file yet. They follow from the frames that the broker still has. */
export class Tail {
  readonly batches: Batch[] = [];
  readonly end: Progress;
  /** Of the frames that it was made from. */
  bytes = 0;
  private readonly newest: { [Table in TableName]?: Batch<Table> } = {};

  constructor(
    readonly log: string,
    readonly start: Progress,
  ) {
    this.end = { ...start };
  }

  get rows(): number {
    return this.end.sequence - this.start.sequence;
  }

  batchAt<Table extends TableName>(table: Table, timeMs: number): Batch<Table> {
    const newest = this.newest[table] as Batch<Table> | undefined;
    if (newest?.holds(timeMs)) return newest;
    const batch = new Batch(table, this.log, timeMs);
    Object.assign(this.newest, { [table]: batch });
    this.batches.push(batch as Batch);
    return batch;
  }

  /** Drops the rows of this table. */
  forget(table: TableName): void {
    const all = this.batches.splice(0);
    this.batches.push(...all.filter((batch) => batch.table !== table));
    for (const batch of all) if (batch.table === table) batch.recycle();
    delete this.newest[table];
  }
}
