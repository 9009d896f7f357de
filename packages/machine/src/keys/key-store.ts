/** A key as the logs hold it: the hashes of the user's text, and of the command that it names. */
export type RequestKey = [key: string, command: string];

export const KEY_LIFE_MS = 24 * 60 * 60 * 1000;
/** What one user's keys and answers may take in one log. Past it, the oldest are forgotten. */
export const MAX_KEY_BYTES_PER_USER = 4 * 1024 * 1024;
const BYTES_PER_KEY = 128;
const BYTES_PER_CHUNK = 128 * 1024;

/** `answer` is null while the key is only claimed. */
type Row = [key: string, command: string, atMs: number, answer: string | null];

export type StoredKeys = [user: number, rows: Row[]];

interface UserKeys {
  /** Oldest first. */
  rows: Map<string, Row>;
  bytes: number;
}

const sizeOf = (row: Row): number => BYTES_PER_KEY + (row[3]?.length ?? 0);

/** Each user's idempotency keys with their answers, bounded in age and in size. */
export class KeyStore {
  /** The user whose turn it is to be swept comes first. */
  private readonly users = new Map<number, UserKeys>();

  find(
    user: number,
    key: string,
    nowMs: number,
  ): { command: string; answer: string | null } | null {
    const row = this.users.get(user)?.rows.get(key);
    return row && nowMs < row[2] + KEY_LIFE_MS ? { command: row[1], answer: row[3] } : null;
  }

  put(user: number, [key, command]: RequestKey, nowMs: number, answer: string | null): void {
    this.add(user, [key, command, nowMs, answer]);
    this.sweep(user, nowMs);
    // One other user each time, so that the keys of those who have stopped go too.
    this.sweep(this.users.keys().next().value!, nowMs);
  }

  *snapshot(): Iterable<StoredKeys> {
    for (const [user, { rows }] of this.users) {
      let chunk: Row[] = [];
      let bytes = 0;
      for (const row of rows.values()) {
        if (bytes >= BYTES_PER_CHUNK) {
          yield [user, chunk];
          [chunk, bytes] = [[], 0];
        }
        chunk.push(row);
        bytes += sizeOf(row);
      }
      yield [user, chunk];
    }
  }

  restore([user, rows]: StoredKeys): void {
    rows.forEach((row) => this.add(user, row));
  }

  private add(user: number, row: Row): void {
    const keys = this.users.get(user) ?? { rows: new Map<string, Row>(), bytes: 0 };
    this.users.set(user, keys);
    const old = keys.rows.get(row[0]);
    keys.rows.delete(row[0]);
    keys.rows.set(row[0], row);
    keys.bytes += sizeOf(row) - (old ? sizeOf(old) : 0);
  }

  private sweep(user: number, nowMs: number): void {
    const keys = this.users.get(user)!;
    for (const row of keys.rows.values()) {
      const fits = keys.bytes <= MAX_KEY_BYTES_PER_USER || keys.rows.size === 1;
      if (fits && nowMs < row[2] + KEY_LIFE_MS) {
        break;
      }
      keys.rows.delete(row[0]);
      keys.bytes -= sizeOf(row);
    }
    this.users.delete(user);
    if (keys.rows.size > 0) {
      this.users.set(user, keys);
    }
  }
}
