import type { Context } from '../context.js';
import { readRange, withRetries } from '../read-range.js';
import { decodePublicPage, isAfter, publicStream, type Piece } from './pages.js';

async function* readPieces(
  context: Context,
  stream: string,
  first: number,
  last: number,
): AsyncGenerator<Piece, undefined> {
  for await (const { data } of readRange(context, stream, first, last)) {
    yield* decodePublicPage(data).pieces;
  }
}

/** Compares a replay's public output with what is left of the stored one. */
export class PublicCheck {
  private next: Piece | undefined;
  /** Until the first match, a replayed piece may be one that has been trimmed away. */
  private mayBeTrimmed = false;
  private stored: AsyncGenerator<Piece, undefined> | undefined;
  private readonly stream: string;

  constructor(
    private readonly context: Context,
    log: string,
  ) {
    this.stream = publicStream(log);
  }

  /** The replay starts after the entry at this position. */
  async open(position: number): Promise<void> {
    const { context, stream } = this;
    const { first, last } = await withRetries(context, () => context.broker.state(stream));
    this.mayBeTrimmed = first > 1;
    this.stored = readPieces(context, stream, Math.max(first, 1), last);
    await this.advance();
    while (this.next && this.next[0] <= position) await this.advance();
  }

  async compare(pieces: Piece[]): Promise<void> {
    for (const piece of pieces) {
      const { next } = this;
      // The stream may end before the replay does: the leader has yet to write the rest.
      if (!next || (this.mayBeTrimmed && isAfter(next, piece))) continue;
      if (isAfter(next, piece) || isAfter(piece, next) || Buffer.compare(next[3], piece[3]) !== 0) {
        throw new Error(`${this.stream} differs from a replay of entry ${piece[0]}`);
      }
      await this.advance();
    }
  }

  finish(): void {
    if (this.next) {
      throw new Error(`${this.stream} has output that entry ${this.next[0]} does not cause`);
    }
  }

  private async advance(): Promise<void> {
    this.mayBeTrimmed &&= this.next === undefined;
    this.next = (await this.stored!.next()).value;
  }
}
