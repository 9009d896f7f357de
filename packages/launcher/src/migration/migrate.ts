import { randomBytes } from 'node:crypto';
import {
  BrokerError,
  FIRST_VERSION,
  FORMAT_1,
  messageOf,
  sleep,
  withRetries,
  type Context,
} from '@parkett/log';
import { CONTROL, reportingLogs } from '@parkett/machine';
import { PartitionMachine } from '@parkett/matcher/machine';
import type { ControlMachine, ControlState } from '@parkett/reference';
import { isDesk, type StoredNames } from '@parkett/schema';
import {
  encodeManifest,
  MANIFEST_STREAM,
  needsMigration,
  readManifest,
  StoreError,
  type Leftovers,
  type StoredManifest,
} from '@parkett/store';
import { appendAt } from './append.js';
import { LogMigration } from './migrate-log.js';
import { Neighbours } from './neighbours.js';
import { Progress } from './progress.js';

// The manifest says how far a migration has come, and each step up to its next entry is idempotent:
//
//   version 1           every log is replayed and checked, and nothing is written
//   migration 'begun'   the release refuses the venue; the new data joins the old, and is read back
//   migration {...}     it names the old data, which is now deleted
//   version 2           the services start

const WAIT_MS = 250;
/** A conflict means that another process has written, so a new try starts from what it left. */
const MAX_CONFLICTS = 5;

/** A partition knows all users, and its own instruments. */
function* namesFor(log: string, { names, listings }: ControlState): Iterable<StoredNames> {
  const isOwn = (id: string): boolean =>
    isDesk(log) || String(listings.find(id)!.partition) === log;
  for (const { instruments, users } of names.snapshot()) {
    yield { instruments: instruments.filter(([, id]) => isOwn(id)), users };
  }
}

/** A log must not have applied more of another's batches than that one has sent, or later ones would be dropped. */
function checkOutboxes(migrations: LogMigration[]): void {
  for (const sender of migrations) {
    for (const receiver of migrations) {
      const sent = sender.replay.machine.outboxes.lastSequence(receiver.log);
      const received = receiver.replay.producers.get(sender.log) ?? 0;
      if (received > sent) {
        throw new Error(
          `divergence: log ${receiver.log} has ${received} batches of log ${sender.log}, ` +
            `whose replay sends ${sent}`,
        );
      }
    }
  }
}

class Migration {
  private readonly progress: Progress;
  private readonly neighbours: Neighbours;

  constructor(
    private readonly context: Context,
    say: (line: string) => void,
  ) {
    this.progress = new Progress(context.clock, say);
    this.neighbours = new Neighbours(context, () => this.progress.line);
  }

  async run(): Promise<void> {
    try {
      await this.neighbours.listen();
      for (let conflicts = 0, stored; needsMigration((stored = await this.manifest()));) {
        try {
          await this.takeStep(stored);
        } catch (error) {
          const isConflict = error instanceof BrokerError && error.kind === 'conflict';
          const isOvertaken = await this.isOvertaken(stored);
          if (!isOvertaken && !(isConflict && ++conflicts < MAX_CONFLICTS)) throw error;
        }
      }
      this.progress.tell('done');
    } finally {
      this.neighbours.stop();
    }
  }

  private async manifest(): Promise<StoredManifest> {
    return (await withRetries(this.context, () => readManifest(this.context)))!;
  }

  /** Whether another process has come further, and so may have deleted what this one was reading. */
  private async isOvertaken({ migration }: StoredManifest): Promise<boolean> {
    const now = await this.manifest();
    return (
      !needsMigration(now) || (typeof now.migration === 'object' && typeof migration !== 'object')
    );
  }

  private async takeStep(stored: StoredManifest): Promise<void> {
    this.refuseIfReleaseRuns();
    const another = this.neighbours.progressOfAnother();
    if (another !== undefined) {
      this.progress.begin('waiting for another process');
      this.progress.within(`which is at: ${another || 'the start'}`);
      return sleep(this.context.clock, WAIT_MS);
    }
    return typeof stored.migration === 'object'
      ? this.clear(stored, stored.migration)
      : this.rewrite(stored);
  }

  private refuseIfReleaseRuns(): void {
    const running = this.neighbours.releaseProcesses();
    if (running.length > 0) {
      throw new StoreError(
        'older-format: this venue must be migrated from format 1, but processes of the release ' +
          `before still run on its broker: ${running.join(', ')}; stop them, and start again`,
      );
    }
  }

  private async rewrite(stored: StoredManifest): Promise<void> {
    const { context, progress } = this;
    const migrations = await this.check(stored.manifest.partitions);
    this.refuseIfReleaseRuns();
    const begun = stored.version === FORMAT_1 ? await this.note(stored, 'begun') : stored;
    progress.tell(
      'writing; from here on there is no way back, and after a stop the next start goes on',
    );
    for (const one of migrations) await one.close();
    await this.each('writing', migrations, (one) => one.write());
    progress.tell('verifying');
    await this.each('verifying', migrations, (one) => one.verify());

    const kept = new Set(migrations.flatMap(({ objects }) => objects.map(({ name }) => name)));
    const objects = await withRetries(context, () => context.broker.objects.list());
    this.refuseIfReleaseRuns();
    await this.note(begun, {
      objects: objects.filter((name) => !kept.has(name)),
      streams: migrations.flatMap(({ pages }) =>
        pages.map(({ stream, firstPage }) => ({ stream, before: firstPage })),
      ),
    });
  }

  /** The control log goes first, since it gives the names their numbers. */
  private async check(partitions: number): Promise<LogMigration[]> {
    const { context, progress } = this;
    progress.tell('checking the logs against their stored events');
    const state = (): ControlState => (control.replay.machine as ControlMachine).state;
    const options = {
      partitions,
      progress,
      names: () => state().names,
      author: `migration-${randomBytes(6).toString('hex')}`,
    };
    const control: LogMigration = new LogMigration(context, CONTROL, { ...options, ownNames: [] });
    const others = reportingLogs(partitions).map(
      (log) => new LogMigration(context, log, { ...options, ownNames: namesFor(log, state()) }),
    );
    const migrations = [control, ...others];
    await this.each('checking', migrations, (one) => one.check());
    checkOutboxes(migrations);
    // In format 1, only the partitions kept the definitions.
    for (const { replay } of others)
      if (replay.machine instanceof PartitionMachine)
        (control.replay.machine as ControlMachine).instruments.learn(replay.machine.definitions());
    return migrations;
  }

  private async each(
    doing: string,
    migrations: LogMigration[],
    step: (one: LogMigration) => Promise<void>,
  ): Promise<void> {
    for (const [index, one] of migrations.entries()) {
      this.progress.begin(`${doing} log ${one.log} (${index + 1} of ${migrations.length})`);
      await step(one);
    }
  }

  private async clear(stored: StoredManifest, { objects, streams }: Leftovers): Promise<void> {
    const { context } = this;
    this.progress.tell('clearing the old snapshots, events and feed');
    for (const name of objects) {
      await withRetries(context, () => context.broker.objects.delete(name));
    }
    for (const { stream, before } of streams) {
      await withRetries(context, () => context.broker.trim(stream, before));
    }
    await this.note(stored, undefined);
  }

  private async note(
    last: StoredManifest,
    migration: StoredManifest['migration'],
  ): Promise<StoredManifest> {
    const next = { ...last, version: FIRST_VERSION, position: last.position + 1, migration };
    await appendAt(this.context, MANIFEST_STREAM, next.position, encodeManifest(next));
    return next;
  }
}

/** Takes a venue from format 1 to format 2, or waits while another process does. */
export async function migrate(context: Context, say: (line: string) => void): Promise<void> {
  try {
    await new Migration(context, say).run();
  } catch (error) {
    if (error instanceof StoreError) throw error;
    const stored = await readManifest(context).catch(() => undefined);
    const cause = messageOf(error);
    let advice = 'nothing is lost, and the next start goes on';
    if (error instanceof BrokerError) {
      advice += error.kind === 'full' ? '; give the broker more room, or raise --stream-mb' : '';
    } else if (stored?.version === FORMAT_1) {
      advice = 'nothing has changed, so the release before still runs it';
      advice += cause.startsWith('divergence')
        ? '; a clean stop of that leaves nothing to replay'
        : '';
    }
    throw new StoreError(`could not migrate the venue from format 1: ${cause}; ${advice}`, {
      cause: error,
    });
  }
}
