import type { Names, StoredNames } from '@parkett/schema';
import type { RequestKeys } from './keys/request-keys.js';

export interface SnapshotParts<Head> {
  /** The machine's own state, in one chunk. */
  head(): Head;
  restoreHead(head: Head): void;
  names: Names;
  keys: RequestKeys;
  /** The market or the desk that the machine runs. */
  body: { snapshot(): Iterable<unknown>; restore(chunk: unknown): void };
}

/** The order of the chunks in a partition's or a desk's snapshot: head, names, keys and body. */
export class SnapshotLayout<Head> {
  private headRestored = false;

  constructor(private readonly parts: SnapshotParts<Head>) {}

  *snapshot(): Iterable<unknown> {
    yield this.parts.head();
    for (const numbered of this.parts.names.snapshot()) yield { numbered };
    yield* this.parts.keys.snapshot();
    yield* this.parts.body.snapshot();
  }

  restore(chunk: unknown): void {
    const { numbered } = (chunk ?? {}) as { numbered?: StoredNames };
    if (numbered !== undefined) {
      return this.parts.names.add(numbered);
    }
    if (this.parts.keys.restore(chunk)) {
      return;
    }
    if (this.headRestored) {
      return this.parts.body.restore(chunk);
    }
    this.parts.restoreHead(chunk as Head);
    this.headRestored = true;
  }
}
