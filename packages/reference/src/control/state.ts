import { Participants, Shares } from '@parkett/access';
import {
  Outboxes,
  partitionLogs,
  type Awaited,
  type DeskItem,
  type PartitionItem,
  type StoredOutboxes,
} from '@parkett/machine';
import {
  DESKS,
  Names,
  type MemberCommand,
  type SetSharesCommand,
  type ZoneOffsets,
} from '@parkett/schema';
import { Imports, type StoredImport } from './imports.js';
import type { Layout } from './layout.js';
import { Listings, type Listing } from './listings.js';
import { Past, type ListingFacts, type StoredPast } from './past.js';
import { Sessions, type LiveSession } from './sessions.js';
import { Users, type User } from './users.js';
import { Zones, type ZoneChunk } from './zones.js';

const ROWS_PER_CHUNK = 1000;
/** Each has its whole definition. */
const LISTINGS_PER_CHUNK = 20;

type Chunk =
  | ZoneChunk
  | [kind: 'head', lastEpoch: number, secretDay: string, schedules: string[], idFloor?: number]
  | [kind: 'layout', partitions: number, layout: Layout]
  | [kind: 'shares', shares: SetSharesCommand]
  | [kind: 'etiKey', privateKey: string]
  | [kind: 'import', current: StoredImport]
  | [kind: 'member', member: MemberCommand]
  | [kind: 'users', users: User[]]
  | [kind: 'listings', listings: Listing[]]
  | [kind: 'indices', indices: string[]]
  | [kind: 'pastListings' | 'pastClearers', past: StoredPast[]]
  | [kind: 'sessions', sessions: LiveSession[]]
  | [kind: 'outboxes', outboxes: StoredOutboxes];

function* inChunks<Row>(rows: Row[], size = ROWS_PER_CHUNK): Iterable<Row[]> {
  for (let start = 0; start < rows.length; start += size) {
    yield rows.slice(start, start + size);
  }
}

/** All that the control log has built up. Gateways read it to check and route commands. */
export class ControlState {
  readonly participants = new Participants();
  readonly shares = new Shares();
  readonly imports = new Imports();
  readonly names = new Names();
  readonly users = new Users(this.names);
  readonly sessions = new Sessions();
  readonly listings: Listings;
  readonly zones = new Zones();
  partitionLogs: string[];
  layout: Layout = { added: [], unready: [], moves: 0, move: null, queue: [] };
  readonly pastListings = new Past<ListingFacts>();
  readonly pastClearers = new Past<string | null>();
  readonly outboxes = new Outboxes();
  /** The UTC date of the secret that the partitions draw from. */
  secretDay = '';
  /** That of the last restore, or 0. */
  idFloor = 0;
  /** The private key for ETI's encrypted passwords, as PEM. It is made when first needed. */
  etiKey = '';

  constructor(partitions: number) {
    this.listings = new Listings(partitions, this.names);
    this.partitionLogs = partitionLogs(partitions);
  }

  setPartitions(count: number): void {
    this.partitionLogs = partitionLogs(count);
    while (this.listings.counts.length < count) this.listings.counts.push(0);
  }

  /** The zone of the instrument's days. With none named, that of the most instruments. */
  zoneOf(listing: Listing | undefined): ZoneOffsets {
    if (listing) return this.zones.of(listing.definition?.schedule);
    const [usual] = [...this.listings.countsBySchedule].sort(
      ([oneName, one], [otherName, other]) => other - one || (oneName < otherName ? -1 : 1),
    );
    return this.zones.of(usual?.[0]);
  }

  /** The desks are not waited for, so that trading goes on while one of them is down. */
  tellAll(item: PartitionItem & DeskItem): Awaited {
    this.tellDesks(item);
    for (const log of this.layout.added) this.outboxes.send(log, item);
    return this.partitionLogs.map((log) => [log, this.outboxes.send(log, item)]);
  }

  /** The newest batch for each of these logs and the desks. */
  newestBatches(logs: string[]): Record<string, number> {
    return Object.fromEntries(
      [...logs, ...this.layout.added, ...DESKS].map((log) => [
        log,
        this.outboxes.lastSequence(log),
      ]),
    );
  }

  tellDesks(item: DeskItem): void {
    DESKS.forEach((desk) => this.outboxes.send(desk, item));
  }

  *snapshot(): Iterable<Chunk> {
    yield [
      'head',
      this.sessions.lastEpoch,
      this.secretDay,
      [...this.listings.schedules],
      this.idFloor,
    ];
    yield ['layout', this.partitionLogs.length, this.layout];
    for (const shares of this.shares.snapshot()) {
      yield ['shares', shares];
    }
    if (this.etiKey) {
      yield ['etiKey', this.etiKey];
    }
    if (this.imports.current) {
      yield ['import', this.imports.current];
    }
    for (const member of this.participants.snapshot()) {
      yield ['member', member];
    }
    for (const users of inChunks(this.users.all)) {
      yield ['users', users];
    }
    for (const listings of inChunks([...this.listings.all()], LISTINGS_PER_CHUNK)) {
      yield ['listings', listings];
    }
    yield* this.zones.snapshot();
    for (const indices of inChunks([...this.listings.indices])) {
      yield ['indices', indices];
    }
    for (const kind of ['pastListings', 'pastClearers'] as const) {
      for (const past of inChunks(this[kind].snapshot())) yield [kind, past];
    }
    for (const sessions of inChunks(this.sessions.all())) {
      yield ['sessions', sessions];
    }
    yield ['outboxes', this.outboxes.snapshot()];
  }

  restore(stored: unknown): void {
    const chunk = stored as Chunk;
    switch (chunk[0]) {
      case 'head':
        this.sessions.lastEpoch = chunk[1];
        this.secretDay = chunk[2];
        this.idFloor = chunk[4] ?? 0;
        return chunk[3].forEach((name) => this.listings.schedules.add(name));
      case 'layout':
        this.layout = chunk[2];
        return this.setPartitions(chunk[1]);
      case 'shares':
        return this.shares.update(chunk[1]);
      case 'etiKey':
        return void (this.etiKey = chunk[1]);
      case 'import':
        return void (this.imports.current = chunk[1]);
      case 'member':
        return this.participants.update(chunk[1]);
      case 'users':
        return chunk[1].forEach((user) => this.users.put(user));
      case 'listings':
        return chunk[1].forEach((listing) => this.listings.set(listing));
      case 'zone':
      case 'pastZones':
        return this.zones.restore(chunk);
      case 'indices':
        return chunk[1].forEach((id) => this.listings.indices.add(id));
      case 'pastListings':
      case 'pastClearers':
        return this[chunk[0]].restore(chunk[1]);
      case 'sessions':
        return chunk[1].forEach((session) => this.sessions.put(session));
      case 'outboxes':
        return this.outboxes.restore(chunk[1]);
    }
  }
}
