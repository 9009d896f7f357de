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

const enum Bytes {
  Short = 4 * (IdField.End - IdField.Text),
  /** A UUID fits. */
  Medium = 48,
}

const LONG_BYTES = 3 * MAX_ID_LENGTH;

/**
 * The ids of rows, as bytes in the rows themselves, and an index of them. An id is first taken in
 * hand, which hashes it once, and then looked for or given to a row.
 */
export class IdTable {
  private readonly index: RowIndex;
  private readonly medium = new Rows(Bytes.Medium);
  private readonly long = new Rows(LONG_BYTES);
  private key0 = 0;
  private key1 = 0;
  // The current id. Its words are padded with zeros, and followed by its owner.
  private readonly words = new Int32Array(LONG_BYTES / 4 + 2);
  private readonly bytes = Buffer.from(this.words.buffer);
  private length = 0;
  private owner = 0;
  hash = 0;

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
    this.key0 = key.readInt32LE(0);
    this.key1 = key.readInt32LE(4);
    for (const row of live) {
      this.take(this.ownerOf(row), this.textOf(row, new TextSlice()));
      this.rows.ints[this.fieldsOf(row) + IdField.Hash] = this.hash;
    }
    this.index.rebuild();
  }

  ownerOf(row: number): number {
    return this.get(row, IdField.Owner);
  }

  /** Points the slice at a row's id. */
  textOf(row: number, slice: TextSlice): TextSlice {
    const length = this.lengthOf(row);
    const home = this.homeOf(length);
    return slice.set(home.bytes, 4 * this.startOf(row, home), length);
  }

  take(owner: number, id: Text): void {
    const { bytes } = this;
    const length = putText(bytes, 0, id);
    if (length > LONG_BYTES) throw new Error(`an id has at most ${LONG_BYTES} bytes`);
    bytes[length] = bytes[length + 1] = bytes[length + 2] = 0;
    this.seal(owner, length);
  }

  /** Like `take`, from bytes that at least four others precede. False if they are not plain ASCII. */
  takeAscii(owner: number, view: DataView, start: number, length: number): boolean {
    if (length > MAX_ID_LENGTH) return false;
    const { words } = this;
    const whole = length >> 2;
    let bits = 0;
    for (let word = 0; word < whole; word++) {
      bits |= words[word] = view.getInt32(start + 4 * word, true);
    }
    if (length & 3) {
      bits |= words[whole] = view.getInt32(start + length - 4, true) >>> (32 - 8 * (length & 3));
    }
    this.seal(owner, length);
    return (bits & 0x80808080) === 0;
  }

  /** The row that `find` would try first for an id with this hash. */
  guess(hash: number): number {
    return this.index.first(hash);
  }

  /** A row that has the current id. If there are several, it may be any of them. */
  find(): number {
    const { ints, intsPerRow } = this.rows;
    const { hash, field } = this;
    let row = this.index.first(hash);
    while (row !== NO_ROW) {
      const fields = row * intsPerRow + field;
      if (ints[fields + IdField.Hash] === hash && this.holds(row)) break;
      row = ints[fields + IdField.Chain]!;
    }
    return row;
  }

  /** Gives the current id to a new row. That can't be found until `add`. */
  name(row: number): void {
    const { rows, words, length } = this;
    const fields = this.fieldsOf(row);
    const home = this.homeOf(length);
    rows.bytes[4 * row * rows.intsPerRow + this.lengthByte] = length;
    rows.ints[fields + IdField.Owner] = this.owner;
    rows.ints[fields + IdField.Hash] = this.hash;
    if (home !== rows) rows.ints[fields + IdField.Text] = home.add();
    const { ints } = home;
    const start = this.startOf(row, home);
    for (let word = (length - 1) >> 2; word >= 0; word--) ints[start + word] = words[word]!;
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
    if (length > Bytes.Short) this.homeOf(length).free(this.get(row, IdField.Text));
  }

  private seal(owner: number, length: number): void {
    const count = (length + 3) >> 2;
    this.words[count] = this.owner = owner;
    this.length = length;
    this.hash = keyedHash(this.key0, this.key1, this.words, count + 1);
  }

  private holds(row: number): boolean {
    const { words, length } = this;
    if (this.ownerOf(row) !== this.owner || this.lengthOf(row) !== length) return false;
    const home = this.homeOf(length);
    const { ints } = home;
    const start = this.startOf(row, home);
    let word = (length - 1) >> 2;
    while (word >= 0 && ints[start + word] === words[word]) word--;
    return word < 0;
  }

  private lengthOf(row: number): number {
    const { rows } = this;
    return rows.bytes[4 * row * rows.intsPerRow + this.lengthByte]!;
  }

  private homeOf(length: number): Rows {
    if (length <= Bytes.Short) return this.rows;
    return length <= Bytes.Medium ? this.medium : this.long;
  }

  /** Where the id starts among the integers of its home. */
  private startOf(row: number, home: Rows): number {
    if (home === this.rows) return this.fieldsOf(row) + IdField.Text;
    return this.get(row, IdField.Text) * home.intsPerRow;
  }

  private fieldsOf(row: number): number {
    return row * this.rows.intsPerRow + this.field;
  }

  private get(row: number, field: IdField): number {
    return this.rows.ints[this.fieldsOf(row) + field]!;
  }
}
