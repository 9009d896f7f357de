// A column's values lie in blocks of a fixed size, which are used again. Left to the collector, they
// would set off a full collection every few thousand rows, and fragment the process's memory.

const BLOCK_BITS = 11;
export const BLOCK_ROWS = 2 ** BLOCK_BITS;
/** A row's place in its block is `row & IN_BLOCK`. */
export const IN_BLOCK = BLOCK_ROWS - 1;
const MAX_SPARE_BYTES = 96 * 1024 * 1024;

let spareBytes = 0;

export class BlockPool<Block extends { byteLength: number }> {
  private readonly spare: Block[] = [];

  constructor(
    private readonly create: () => Block,
    private readonly clear: (block: Block) => void,
  ) {}

  take(): Block {
    let block = this.spare.pop();
    if (block) spareBytes -= block.byteLength;
    this.clear((block ??= this.create()));
    return block;
  }

  giveBack(block: Block): void {
    if (spareBytes + block.byteLength > MAX_SPARE_BYTES) return;
    this.spare.push(block);
    spareBytes += block.byteLength;
  }
}

/** Those of one column. A block in which no row has a value takes no room. */
export class Blocks<Block extends { byteLength: number }> {
  private readonly list: (Block | undefined)[] = [];
  /** Rows are written one after another, so nearly every `open` is for the same block. */
  private opened: Block | undefined = undefined;
  private openedIndex = -1;

  constructor(private readonly pool: BlockPool<Block>) {}

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  at(row: number): Block | undefined {
    const index = row >> BLOCK_BITS;
    return index < this.list.length ? this.list[index] : undefined;
  }

  /** For writing. */
  open(row: number): Block {
    return row >> BLOCK_BITS === this.openedIndex ? this.opened! : this.openAnother(row);
  }

  recycle(): void {
    this.openedIndex = -1;
    this.opened = undefined;
    for (const block of this.list.splice(0)) if (block) this.pool.giveBack(block);
  }

  private openAnother(row: number): Block {
    this.openedIndex = row >> BLOCK_BITS;
    return (this.opened = this.at(row) ?? this.add(this.openedIndex));
  }

  private add(index: number): Block {
    while (this.list.length < index) this.list.push(undefined);
    return (this.list[index] = this.pool.take());
  }
}
