import { sleep, type Announcement, type Damage } from '@parkett/log';
import {
  damagedObjects,
  FIX_STREAM_PREFIX,
  inspectStream,
  PUBLISHED_STREAM,
  readMarks,
  replaceMarks,
  storedStreams,
  WHOLE,
  type Depth,
  type Manifest,
} from '@parkett/store';
import type { NatsContext } from '../broker/context.js';
import { emptyStream } from './empty-stream.js';
import { noteLosses, readEnds } from './losses.js';
import { repairPublished } from './published.js';

/** A start reads small streams whole. Post-trade reads the others behind it. */
const AT_START: Depth = { wholeUpToBytes: 4 * 1024 * 1024, restMs: 0 };
/** Each service announces itself at least twice a second. */
const LISTEN_MS = 1200;
/** Any replica of three may answer a read. So many passes all miss a damaged one less than once in a million times. */
const PASSES_FOR_REPLICAS = 35;
/** What is derived comes after what it is derived from. */
const ORDER = ['venue', 'log', 'events', 'feed', 'record', 'published', 'fix'];

export interface RepairOptions {
  /** The operator has asked for it. All is then read, and what can't be saved is given up if that helps. */
  isThorough: boolean;
  /** The folder of the marks, if the services keep any. */
  marks: string | undefined;
  /** Services on other hosts may be using the broker. */
  isShared: boolean;
  say(line: string): void;
}

/** Finds damage while no service runs, and mends what follows from other data. */
class Repair {
  private othersRun: Promise<boolean> | undefined;

  constructor(
    private readonly context: NatsContext,
    private readonly manifest: Manifest,
    private readonly options: RepairOptions,
  ) {}

  async run(): Promise<Damage[]> {
    const { context, manifest } = this;
    const { marks, isThorough, say } = this.options;
    if (marks) await noteLosses(context, manifest, readMarks(marks));
    const rank = (stream: string): number => ORDER.indexOf(stream.split('.')[0]!);
    const streams = (await storedStreams(context, manifest.partitions)).sort(
      (a, b) => rank(a) - rank(b),
    );
    const left: Damage[] = [];
    for (const stream of streams) {
      const damage = await inspectStream(context, stream, isThorough ? WHOLE : AT_START);
      if (damage) say(damage.message);
      const outcome = damage ? await this.mend(damage) : await this.mendReplicas(stream);
      if (outcome) say(`Repaired ${stream}: ${outcome}.`);
      else if (damage) left.push(damage);
    }
    if (isThorough) await this.tidyObjects();
    if (marks)
      replaceMarks(
        marks,
        await readEnds(context, await storedStreams(context, manifest.partitions)),
      );
    return left;
  }

  /** Says what it has done, if anything. */
  private async mend(damage: Damage): Promise<string | undefined> {
    const { context, manifest } = this;
    const { stream } = damage;
    const [kind, log] = stream.split('.') as [string, string];
    if (await this.isInUse()) return undefined;
    if (kind === 'events' || kind === 'feed') {
      const { OutputRepair } = await import('./outputs.js');
      return (await new OutputRepair(context, manifest, log, kind).run())
        ? 'made again from its log'
        : undefined;
    }
    if (kind === 'record') {
      await emptyStream(context, manifest, stream);
      return "it is being filled again from the record's files";
    }
    if (stream === PUBLISHED_STREAM) {
      await repairPublished(context, manifest);
      return 'it is being filled again from the record';
    }
    if (!this.options.isThorough) return undefined;
    if (stream.startsWith(FIX_STREAM_PREFIX)) {
      await context.broker.deleteStream(stream);
      return 'removed, so that FIX session must log on with ResetSeqNumFlag';
    }
    if (kind !== 'log') return undefined;
    const { dropEntries } = await import('./drop-entries.js');
    const last = await dropEntries(context, manifest, log);
    return last === undefined
      ? undefined
      : `a snapshot covers the damage, and the entries up to ${last} are dropped`;
  }

  private async mendReplicas(stream: string): Promise<string | undefined> {
    const { context, manifest, options } = this;
    const { patchy } = context.broker;
    const passes = options.isThorough && manifest.replicas > 1 ? PASSES_FOR_REPLICAS : 0;
    for (let pass = 1; pass < passes && !patchy.has(stream); pass++)
      await inspectStream(context, stream, WHOLE);
    if (!patchy.has(stream)) return undefined;
    options.say(patchy.get(stream)!.message);
    if ((await this.isInUse()) || !(await context.broker.mendReplicas(stream))) return undefined;
    return 'copied afresh from a replica that is whole';
  }

  /** Whether a log can do without the snapshot shows when it is loaded. */
  private async tidyObjects(): Promise<void> {
    const { broker, clock } = this.context;
    const { say } = this.options;
    for (const name of await damagedObjects(this.context)) {
      await broker.objects.delete(name);
      say(`Removed the snapshot ${name}, which was not whole.`);
    }
    const freed = await broker.objects.sweep(clock.nowMs());
    if (freed > 0) say(`Freed the chunks of interrupted snapshots: ${freed}.`);
  }

  private isInUse(): Promise<boolean> {
    return (this.othersRun ??= this.options.isShared
      ? servicesRun(this.context)
      : Promise.resolve(false));
  }
}

export async function servicesRun({ broker, clock }: NatsContext): Promise<boolean> {
  let heard = false;
  const stop = broker.listen(
    'presence.*',
    (message) => (heard ||= (message as Announcement).timeoutMs > 0),
  );
  await sleep(clock, LISTEN_MS);
  stop();
  return heard;
}

/** Gives the damage that is left. */
export function repairStore(
  context: NatsContext,
  manifest: Manifest,
  options: RepairOptions,
): Promise<Damage[]> {
  return new Repair(context, manifest, options).run();
}
