import { createHmac } from 'node:crypto';

const DEFAULT_SECRET = 'parkett';

/** Chance as a keyed hash: the same on every replica, and not to be foreseen without the secret. */
export class Draws {
  secret = DEFAULT_SECRET;

  get hasSecret(): boolean {
    return this.secret !== DEFAULT_SECRET;
  }

  setSecret(secret: string): void {
    this.secret = secret;
  }

  indexKey(): Buffer {
    return this.hash('tables');
  }

  /** The instrument's draw number `count`: a whole number from 0 to `most`. */
  upTo(most: number, instrument: string, count: number): number {
    return Number(this.hash(`${count}:${instrument}`).readBigUInt64BE() % BigInt(most + 1));
  }

  private hash(text: string): Buffer {
    return createHmac('sha256', this.secret).update(text).digest();
  }
}
