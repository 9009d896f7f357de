import { MAX_ID_LENGTH, putText, TextSlice, type Text } from '@parkett/schema';
import { keyedHash } from './keyed-hash.js';
import { RowIndex } from './row-index.js';
import { NO_ROW, Rows } from './rows.js';

/** The integers that the table takes in each row, counted from its first. */
export const enum IdField {
  /** Ids are unique only within this. */
  Owner,
  Chain,
  Hash,
  /** A short id itself, padded with zeros, or else its row among the long ones. */
  Text,
  End = 8,
}

const SHORT_BYTES = 4 * (IdField.End - IdField.Text);
/** A UUID fits. */
const MEDIUM_BYTES = 48;
const LONG_BYTES = 3 * MAX_ID_LENGTH;

/** The ids of rows, as bytes in the rows themselves, and an index of them. */
export class IdTable {
  private readonly index: RowIndex;
  private readonly medium = new Rows(MEDIUM_BYTES);
  private readonly long = new Rows(LONG_BYTES);
  private readonly key = new Int32Array(2);
  /** The id in hand, padded with zeros to whole words. */
  private readonly words = new Int32Array(LONG_BYTES / 4 + 1);
  private readonly bytes = Buffer.from(this.words.buffer);

  /** `field` is the first of the table's integers in a row, and `lengthByte` a byte for its use. */
  constructor(
    private readonly rows: Rows,
    private readonly field: number,
    private readonly lengthByte: number,
  ) {
    this.index = new RowIndex(rows, field + IdField.Chain, (row) => this.get(row, IdField.Hash));
  }

  /** Keeps members from choosing ids that collide. It never shows in a result. */
  setKey(key: Buffer, live: Iterable<number>): void {
    this.key[0] = key.readInt32LE(0);
    this.key[1] = key.readInt32LE(4);
    for (const row of live) {
      const length = this.load(this.textOf(row, new TextSlice()));
      this.set(row, IdField.Hash, this.hash(this.ownerOf(row), length));
    }
    this.index.rebuild();
  }

  ownerOf(row: number): number {
    return this.get(row, IdField.Owner);
  }

  /** Points the slice at a row's id. */
  textOf(row: number, slice: TextSlice): TextSlice {
    const length = this.lengthOf(row);
    return slice.set(this.homeOf(length).bytes, 4 * this.startOf(row, length), length);
  }

  /** A row with this id. If there are several, it may be any of them. */
  find(owner: number, id: Text): number {
    const length = this.load(id);
    return this.search(owner, this.hash(owner, length), this.words, 0, length);
  }

  /** Like `find`, for the id of a row that is named and not yet added. */
  findNamesake(row: number): number {
    const length = this.lengthOf(row);
    const { ints } = this.homeOf(length);
    const hash = this.get(row, IdField.Hash);
    return this.search(this.ownerOf(row), hash, ints, this.startOf(row, length), length);
  }

  /** Gives a new row its id. It can't be found until `add`. */
  name(row: number, owner: number, id: Text): void {
    const length = this.load(id);
    const home = this.homeOf(length);
    this.rows.bytes[4 * row * this.rows.intsPerRow + this.lengthByte] = length;
    this.set(row, IdField.Owner, owner);
    this.set(row, IdField.Hash, this.hash(owner, length));
    if (length > SHORT_BYTES) this.set(row, IdField.Text, home.add());
    const start = this.startOf(row, length);
    for (let word = 0; 4 * word < length; word++) home.ints[start + word] = this.words[word]!;
  }

  add(row: number): void {
    this.index.add(row, this.get(row, IdField.Hash));
  }

  /** The row keeps its id until `forget`. */
  remove(row: number): void {
    this.index.remove(row, this.get(row, IdField.Hash));
  }

  forget(row: number): void {
    const length = this.lengthOf(row);
    if (length > SHORT_BYTES) this.homeOf(length).free(this.get(row, IdField.Text));
  }

  /** Takes an id in hand, and gives its length in bytes. */
  private load(id: Text): number {
    const { bytes } = this;
    const length = putText(bytes, 0, id);
    if (length > LONG_BYTES) throw new Error(`an id has at most ${LONG_BYTES} bytes`);
    bytes[length] = bytes[length + 1] = bytes[length + 2] = 0;
    return length;
  }

  private hash(owner: number, length: number): number {
    return keyedHash(this.key, this.words, 0, (length + 3) >> 2, owner);
  }

  private search(
    owner: number,
    hash: number,
    id: Int32Array,
    from: number,
    length: number,
  ): number {
    for (let row = this.index.first(hash); row !== NO_ROW; row = this.index.next(row)) {
      if (this.get(row, IdField.Hash) !== hash) continue;
      if (this.ownerOf(row) !== owner || this.lengthOf(row) !== length) continue;
      const { ints } = this.homeOf(length);
      const start = this.startOf(row, length);
      let word = 0;
      while (4 * word < length && ints[start + word] === id[from + word]) word++;
      if (4 * word >= length) return row;
    }
    return NO_ROW;
  }

  private lengthOf(row: number): number {
    return this.rows.bytes[4 * row * this.rows.intsPerRow + this.lengthByte]!;
  }

  private homeOf(length: number): Rows {
    if (length <= SHORT_BYTES) return this.rows;
    return length <= MEDIUM_BYTES ? this.medium : this.long;
  }

  /** Where the id starts among the integers of its home. */
  private startOf(row: number, length: number): number {
    if (length <= SHORT_BYTES) return row * this.rows.intsPerRow + this.field + IdField.Text;
    return this.get(row, IdField.Text) * this.homeOf(length).intsPerRow;
  }

  private get(row: number, field: IdField): number {
    return this.rows.ints[row * this.rows.intsPerRow + this.field + field]!;
  }

  private set(row: number, field: IdField, value: number): void {
    this.rows.ints[row * this.rows.intsPerRow + this.field + field] = value;
  }
}
