/** What an `IdTable` needs of an entry. */
export interface Identified<Self> {
  readonly id: string;
  /** 0 until a table has set it. An entry belongs to one table. */
  idHash: number;
  nextInBucket: Self | undefined;
}

const LEAST_BUCKETS = 8;
/** Each entry in a chain is a likely cache miss, so a table stays sparse while that costs little. */
const SPARSE_BELOW_BUCKETS = 1 << 17;

function capacityOf(buckets: number): number {
  return buckets < SPARSE_BELOW_BUCKETS ? buckets / 4 : buckets;
}

function emptyBuckets<Entry>(count: number): (Entry | undefined)[] {
  const buckets: (Entry | undefined)[] = [];
  while (buckets.length < count) buckets.push(undefined);
  return buckets;
}

/**
 * Orders by their id. A `Map` leaves deleted keys in its chains until it is rebuilt, so an id that
 * is used again and again beside many resting orders would cost more each time.
 */
export class IdTable<Entry extends Identified<Entry>> {
  size = 0;
  private buckets = emptyBuckets<Entry>(LEAST_BUCKETS);

  /** @param seed Keeps members from choosing ids that collide. It never shows in a result. */
  constructor(private readonly seed: number) {}

  /** An entry with this id. If there are several, it may be any of them. */
  find(id: string): Entry | undefined {
    return this.search(id, this.hash(id));
  }

  /** Like `find` for the id of an entry that is about to be added, which then need not hash it again. */
  findNamesake(entry: Entry): Entry | undefined {
    entry.idHash = this.hash(entry.id);
    return this.search(entry.id, entry.idHash);
  }

  add(entry: Entry): void {
    entry.idHash ||= this.hash(entry.id);
    this.chain(entry);
    if (++this.size > capacityOf(this.buckets.length)) this.resize(this.buckets.length * 2);
  }

  remove(entry: Entry): void {
    const bucket = entry.idHash & (this.buckets.length - 1);
    let before = this.buckets[bucket]!;
    if (before === entry) {
      this.buckets[bucket] = entry.nextInBucket;
    } else {
      while (before.nextInBucket !== entry) before = before.nextInBucket!;
      before.nextInBucket = entry.nextInBucket;
    }
    entry.nextInBucket = undefined;
    const half = this.buckets.length >> 1;
    if (--this.size * 4 + 1 < capacityOf(half)) this.resize(half);
  }

  /** All entries, in no fixed order. */
  toArray(): Entry[] {
    const entries: Entry[] = [];
    for (const first of this.buckets) {
      for (let entry = first; entry; entry = entry.nextInBucket) entries.push(entry);
    }
    return entries;
  }

  private search(id: string, hash: number): Entry | undefined {
    let entry = this.buckets[hash & (this.buckets.length - 1)];
    while (entry && (entry.idHash !== hash || entry.id !== id)) entry = entry.nextInBucket;
    return entry;
  }

  private hash(id: string): number {
    let hash = this.seed;
    for (let index = 0; index < id.length; index++) {
      hash = Math.imul(hash ^ id.charCodeAt(index), 0x5bd1e995);
      hash ^= hash >>> 15;
    }
    return hash & 0x3fffffff;
  }

  private chain(entry: Entry): void {
    const bucket = entry.idHash & (this.buckets.length - 1);
    entry.nextInBucket = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }

  private resize(count: number): void {
    const entries = this.toArray();
    this.buckets = emptyBuckets(count);
    for (const entry of entries) this.chain(entry);
  }
}
