import {
  BUILT_IN_SCHEDULES,
  Names,
  OWN_NUMERIC_IDS,
  Rejection,
  type InstrumentCommand,
} from '@parkett/schema';
import { fitLegs, type Definitions } from './strategies.js';

export interface Listing {
  id: string;
  mnemonic: string | null;
  product: string;
  currency: string;
  quotation: InstrumentCommand['quotation'];
  partition: number;
  /** Of one that has moved: each partition that has had it, in the order of their first time. */
  partitions?: number[] | undefined;
  securityId: number;
  marketSegmentId: number;
  /** With no reference price. The migration brings those of format 1. */
  definition?: InstrumentCommand | undefined;
  /** It keeps its number and its partition, for its history and in case it comes back. */
  isDelisted?: true | undefined;
}

/** The partitions that can have events of it. */
export function logsOf({ partition, partitions = [partition] }: Listing): string[] {
  return partitions.map(String);
}

/** A listing of format 1 has no numeric ids. */
type StoredListing = Omit<Listing, keyof NumericIds> & Partial<NumericIds>;
type NumericIds = Pick<Listing, 'securityId' | 'marketSegmentId'>;

const MAX_INSTRUMENTS = 1_000_000;
const MAX_INDICES = 10_000;
/** Every partition holds each of them. */
const MAX_SCHEDULES = 1000;

function addUpTo(most: number, what: string, ids: Set<string>, id: string): Rejection | undefined {
  if (!ids.has(id) && ids.size >= most) {
    return new Rejection('limit-reached', `a venue has at most ${most} ${what}`);
  }
  ids.add(id);
  return undefined;
}

interface Group {
  latest: Listing;
  instruments: number;
}

function countIn<Key>(groups: Map<Key, Group>, key: Key, listing: Listing, change: number): void {
  const instruments = (groups.get(key)?.instruments ?? 0) + change;
  if (instruments > 0) groups.set(key, { latest: listing, instruments });
  else groups.delete(key);
}

function firstFree(taken: ReadonlyMap<number, unknown>, from: number): number {
  let id = from;
  while (taken.has(id)) id++;
  return id;
}

/** Which instruments there are, and which partition holds each. */
export class Listings implements Definitions {
  /** The number of instruments in each partition. */
  readonly counts: number[];
  readonly schedules = new Set<string>(BUILT_IN_SCHEDULES);
  /** The listed instruments of each. Those with no schedule are under the empty name. */
  readonly countsBySchedule = new Map<string, number>();
  readonly indices = new Set<string>();
  private readonly byId = new Map<string, Listing>();
  private readonly byMnemonic = new Map<string, Listing>();
  private readonly bySecurityId = new Map<number, Listing>();
  /** The listing of each that was set last stands for it. */
  private readonly products = new Map<string, Group>();
  private readonly strategiesByLeg = new Map<string, Set<string>>();
  private readonly segments = new Map<number, Group>();

  constructor(
    partitions: number,
    private readonly names: Names,
  ) {
    this.counts = Array.from({ length: partitions }, () => 0);
  }

  find(idOrMnemonic: string): Listing | undefined {
    return this.byId.get(idOrMnemonic) ?? this.byMnemonic.get(idOrMnemonic);
  }

  /** Only one that can be traded. */
  findListed(idOrMnemonic: string): Listing | undefined {
    const listing = this.find(idOrMnemonic);
    return listing?.isDelisted ? undefined : listing;
  }

  definitionOf(idOrMnemonic: string): InstrumentCommand | undefined {
    return this.findListed(idOrMnemonic)?.definition;
  }

  strategiesOf(leg: string): InstrumentCommand[] {
    return [...(this.strategiesByLeg.get(leg) ?? [])].map((id) => this.byId.get(id)!.definition!);
  }

  partitionOf(product: string): number | undefined {
    return this.products.get(product)?.latest.partition;
  }

  withSecurityId(securityId: number): Listing | undefined {
    return this.bySecurityId.get(securityId);
  }

  /** One that is or was in the segment, and has its product and partition. */
  inSegment(marketSegmentId: number): Listing | undefined {
    return this.segments.get(marketSegmentId)?.latest;
  }

  all(): Iterable<Listing> {
    return this.byId.values();
  }

  /** The listing that the command would make. It changes nothing. */
  propose(given: InstrumentCommand): Listing | Rejection {
    const command = fitLegs(given, this.byId.get(given.instrument)?.definition, this);
    if (command instanceof Rejection) return command;
    const { instrument: id, mnemonic = null, product, currency, quotation, schedule } = command;
    if (schedule !== undefined && !this.schedules.has(schedule)) {
      const known = [...this.schedules].slice(0, 20).join(', ');
      return new Rejection(
        'unknown-schedule',
        `no schedule is named ${schedule}; there are ${known}`,
      );
    }
    for (const name of [id, mnemonic]) {
      const other = name === null ? undefined : this.find(name);
      if (other !== undefined && other.id !== id) {
        return new Rejection('instrument-conflict', `${name} already names instrument ${other.id}`);
      }
    }
    const own = this.byId.get(id)?.partition;
    const shared = this.partitionOf(product);
    if (own !== undefined && shared !== undefined && own !== shared) {
      const message = `${id} is in partition ${own}, and can't join product ${product} in ${shared}`;
      return new Rejection('instrument-conflict', message);
    }
    if (own === undefined && this.byId.size >= MAX_INSTRUMENTS) {
      return new Rejection('limit-reached', `a venue lists at most ${MAX_INSTRUMENTS} instruments`);
    }
    const partition = own ?? shared ?? this.counts.indexOf(Math.min(...this.counts));
    const ids = this.numericIdsOf({ ...command, id });
    const listing = {
      id,
      mnemonic,
      product,
      currency,
      quotation,
      partition,
      partitions: this.byId.get(id)?.partitions,
      ...ids,
      definition: { ...command, ...ids, referencePrice: undefined, check: undefined },
    };
    return this.checkNumericIds(listing) ?? listing;
  }

  /** Why the commands can't all be taken, in their order. It changes nothing. */
  checkAll(commands: readonly InstrumentCommand[]): Rejection | undefined {
    const trial = new Listings(this.counts.length, new Names());
    this.schedules.forEach((name) => trial.schedules.add(name));
    this.byId.forEach((listing) => trial.set(listing));
    for (const command of commands) {
      const listing = trial.propose(command);
      if (listing instanceof Rejection) {
        return new Rejection(listing.reason, `${command.instrument}: ${listing.message}`);
      }
      if (!command.check) trial.set(listing);
    }
    return undefined;
  }

  /** Its trades there can be told before its arrival is, so queries must look there from the start of the move. */
  expect(product: string, partition: number): void {
    for (const listing of this.ofProduct(product)) {
      const partitions = [...new Set([...(listing.partitions ?? [listing.partition]), partition])];
      this.set({ ...listing, partitions });
    }
  }

  /** Gives the ids of the product's instruments. */
  move(product: string, partition: number): string[] {
    const moved = this.ofProduct(product);
    for (const listing of moved) this.set({ ...listing, partition });
    return moved.map(({ id }) => id);
  }

  addIndex(id: string): Rejection | undefined {
    return addUpTo(MAX_INDICES, 'indices', this.indices, id);
  }

  addSchedule(id: string): Rejection | undefined {
    return addUpTo(MAX_SCHEDULES, 'schedules', this.schedules, id);
  }

  /** Instruments are numbered in the order in which they are first set, which is that of `all`. */
  set(stored: StoredListing): void {
    const listing = { ...stored, ...this.numericIdsOf(stored) };
    const before = this.byId.get(listing.id);
    if (before !== undefined) {
      this.count(before, -1);
      this.bySecurityId.delete(before.securityId);
      this.byMnemonic.delete(before.mnemonic ?? '');
    } else {
      this.names.addInstrument(this.byId.size + 1, listing.id);
    }
    this.byId.set(listing.id, listing);
    this.bySecurityId.set(listing.securityId, listing);
    if (listing.mnemonic !== null) {
      this.byMnemonic.set(listing.mnemonic, listing);
    }
    for (const { instrument } of listing.definition?.legs ?? [])
      this.strategiesByLeg.set(
        instrument,
        (this.strategiesByLeg.get(instrument) ?? new Set()).add(listing.id),
      );
    this.count(listing, 1);
  }

  private ofProduct(product: string): Listing[] {
    return [...this.byId.values()].filter((listing) => listing.product === product);
  }

  /** An id that is not given stays as it is, or is that of the product, or else is a new one. */
  private numericIdsOf(given: Pick<Listing, 'id' | 'product'> & Partial<NumericIds>): NumericIds {
    const before = this.byId.get(given.id);
    const own = OWN_NUMERIC_IDS + (this.names.instrumentNumber(given.id) || this.byId.size + 1);
    const ofProduct =
      before?.product === given.product ? before : this.products.get(given.product)?.latest;
    return {
      securityId: given.securityId ?? before?.securityId ?? firstFree(this.bySecurityId, own),
      marketSegmentId:
        given.marketSegmentId ?? ofProduct?.marketSegmentId ?? firstFree(this.segments, own),
    };
  }

  private checkNumericIds({
    id,
    product,
    securityId,
    marketSegmentId,
  }: Listing): Rejection | undefined {
    const namesake = this.bySecurityId.get(securityId);
    const segment = this.segments.get(marketSegmentId);
    const before = this.byId.get(id);
    const isAlone = segment?.instruments === 1 && before?.marketSegmentId === marketSegmentId;
    if (namesake !== undefined && namesake.id !== id) {
      const message = `securityId ${securityId} already names instrument ${namesake.id}`;
      return new Rejection('instrument-conflict', message);
    }
    if (segment !== undefined && segment.latest.product !== product && !isAlone) {
      const message = `marketSegmentId ${marketSegmentId} already names product ${segment.latest.product}`;
      return new Rejection('instrument-conflict', message);
    }
    return undefined;
  }

  private count(listing: Listing, change: number): void {
    if (!listing.isDelisted) {
      const schedule = listing.definition?.schedule ?? '';
      this.counts[listing.partition]! += change;
      this.countsBySchedule.set(schedule, (this.countsBySchedule.get(schedule) ?? 0) + change);
    }
    countIn(this.products, listing.product, listing, change);
    countIn(this.segments, listing.marketSegmentId, listing, change);
  }
}
