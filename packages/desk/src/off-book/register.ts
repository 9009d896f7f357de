import { Rejection, type ListCommand } from '@parkett/schema';
import { OPERATOR, type Trader } from './directory.js';
import { listKey, listKeysOf, RefLists } from './ref-lists.js';

export const MAX_OPEN_PER_MEMBER = 1000;
/** So many ended ones are remembered, for the day's lists and for a command that comes too late. */
const MAX_ENDED = 10_000;

/** An entry or an RFQ, with who began it. It is plain data, and goes into snapshots as it is. */
export interface Workflow extends Trader {
  readonly ref: string;
  readonly id: string;
  readonly instrument: string;
  /** The other members who take part. */
  readonly others: readonly string[];
  /** How often the instrument had closed before it began. */
  readonly daysEnded: number;
  /** And how often it had been suspended. */
  readonly suspensions: number;
}

/** How the workflow has ended, if its instrument has closed or been suspended since it began. */
export function overtaken(
  workflow: Workflow,
  { daysEnded = 0, suspensions = 0 }: { daysEnded?: number; suspensions?: number },
): 'expired' | 'suspended' | undefined {
  if (workflow.suspensions < suspensions) return 'suspended';
  return workflow.daysEnded < daysEnded ? 'expired' : undefined;
}

export interface Ended extends Workflow {
  readonly ending: string;
  /** A workflow that ended in format 1 has no time, and only the fields of `Workflow`. */
  readonly endedAtMs?: number;
}

/** An ended workflow with all its terms. */
export type Finished<Open> = Open & Required<Ended>;

const DAY_MS = 24 * 60 * 60 * 1000;

function pageOf<One extends Workflow>(
  all: Iterable<One>,
  size: number,
  isVisible: (workflow: One) => boolean,
): Page<One> {
  const page: One[] = [];
  for (const workflow of all) {
    if (!isVisible(workflow)) continue;
    if (page.length === size) return { page, next: page.at(-1)!.ref };
    page.push(workflow);
  }
  return { page, next: undefined };
}

interface Page<One> {
  page: One[];
  next: string | undefined;
}

export type RegisterChunk<Open> =
  ['open', Open] | ['ended', Ended] | ['count', [string, number]] | ['floor', number];

export function takesPart(workflow: Workflow, member: string): boolean {
  return workflow.member === member || workflow.others.includes(member);
}

function listsOf({ member, others, instrument }: Workflow): string[] {
  return listKeysOf([OPERATOR, member, ...others], instrument);
}

function idKey(instrument: string, id: string): string {
  return `${instrument}\n${id}`;
}

/** A desk's open workflows, oldest first, and the counters that name them and their trades. */
export class Register<Open extends Workflow> {
  readonly open = new Map<string, Open>();
  private readonly ended = new Map<string, Ended>();
  private readonly ofMember = new Map<string, Map<string, Open>>();
  private readonly ofInstrument = new Map<string, Set<Open>>();
  private readonly refs = new RefLists();
  private readonly counts = new Map<string, number>();
  /** Every count goes on above this. */
  private floor = 0;

  raiseCounts(floor: number): void {
    this.floor = Math.max(this.floor, floor);
  }

  /** The next number of a series in an instrument, from 1. */
  count(instrument: string, series: string): number {
    const key = `${series} ${instrument}`;
    const count = Math.max(this.counts.get(key) ?? 0, this.floor) + 1;
    this.counts.set(key, count);
    return count;
  }

  checkRoom(member: string, instrument: string, id: string | undefined): void {
    const own = this.ofMember.get(member);
    const clash = id === undefined ? undefined : own?.get(idKey(instrument, id));
    if (clash) throw new Rejection('duplicate-id', `the id ${id} is in use for ${clash.ref}`);
    if (own && own.size >= MAX_OPEN_PER_MEMBER) {
      throw new Rejection('too-many-open', `${member} has ${own.size} open, the most that it may`);
    }
  }

  add(workflow: Open): void {
    const { ref, member, instrument } = workflow;
    this.open.set(ref, workflow);
    this.refs.add(listsOf(workflow), ref);
    const own = this.ofMember.get(member) ?? new Map<string, Open>();
    this.ofMember.set(member, own.set(ownKey(workflow), workflow));
    const all = this.ofInstrument.get(instrument) ?? new Set<Open>();
    this.ofInstrument.set(instrument, all.add(workflow));
  }

  end(workflow: Open, ending: string, endedAtMs: number | undefined): void {
    const { ref, id, member, user, instrument, others, daysEnded, suspensions } = workflow;
    this.open.delete(ref);
    this.refs.remove(listsOf(workflow), ref);
    this.ofMember.get(member)!.delete(ownKey(workflow));
    this.ofInstrument.get(instrument)!.delete(workflow);
    const kept = { ref, id, member, user, instrument, others, daysEnded, suspensions };
    this.ended.set(
      ref,
      endedAtMs === undefined ? { ...kept, ending } : { ...workflow, ending, endedAtMs },
    );
    if (this.ended.size > MAX_ENDED) this.ended.delete(this.ended.keys().next().value!);
  }

  inInstrument(instrument: string): Open[] {
    return [...(this.ofInstrument.get(instrument) ?? [])];
  }

  /** Another's ref is as unknown as one that never was, so that refs can't be probed. */
  find(ref: string, member: string): Open | Ended | undefined {
    const workflow = this.open.get(ref) ?? this.ended.get(ref);
    return workflow && takesPart(workflow, member) ? workflow : undefined;
  }

  /** A member's page comes from the workflows that it takes part in, and the operator's from all. */
  page(
    { instrument, after = '' }: ListCommand<string>,
    member: string,
    size: number,
    isVisible: (workflow: Open) => boolean,
  ): Page<Open> {
    return pageOf(
      this.openOf(this.refs.after(listKey(member, instrument), after)),
      size,
      isVisible,
    );
  }

  /** Those that have ended on this date in UTC, the latest first. */
  pageOfFinished(
    { instrument, after }: ListCommand<string>,
    nowMs: number,
    size: number,
    isVisible: (workflow: Open) => boolean,
  ): Page<Finished<Open>> {
    const midnightMs = nowMs - (nowMs % DAY_MS);
    const today = [...this.ended.values()].filter(
      (one): one is Finished<Open> =>
        (one.endedAtMs ?? -1) >= midnightMs && one.instrument === (instrument ?? one.instrument),
    );
    const end =
      after === undefined
        ? today.length
        : today.findIndex((one) => one.ref === after && isVisible(one));
    return pageOf(today.slice(0, Math.max(end, 0)).reverse(), size, isVisible);
  }

  private *openOf(refs: Iterable<string>): Iterable<Open> {
    for (const ref of refs) yield this.open.get(ref)!;
  }

  *snapshot(): Iterable<RegisterChunk<Open>> {
    for (const workflow of this.open.values()) yield ['open', workflow];
    for (const workflow of this.ended.values()) yield ['ended', workflow];
    for (const count of this.counts) yield ['count', count];
    if (this.floor > 0) yield ['floor', this.floor];
  }

  restore([kind, value]: RegisterChunk<Open>): void {
    if (kind === 'open') this.add(value);
    else if (kind === 'ended') this.ended.set(value.ref, value);
    else if (kind === 'floor') this.floor = value;
    else this.counts.set(...value);
  }
}

/** An id that the venue made from the ref is kept apart from those that the member chose. */
function ownKey({ instrument, id, ref }: Workflow): string {
  return id === ref ? ref : idKey(instrument, id);
}
