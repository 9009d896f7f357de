import type { InstrumentInput, PublicRejected } from '@parkett/schema';
import type { Pipeline } from '../pipeline/pipeline.js';

/** How each named instrument is defined now, or the rejection if the venue does not list it. */
export async function currentDefinitions(
  pipeline: Pipeline,
  names: string[],
): Promise<(InstrumentInput | PublicRejected)[]> {
  const books = await pipeline.askAll(
    names.map((instrument) => ({ op: 'book', instrument, depth: 1, definition: true })),
  );
  return books.map((book) => (book.event === 'book' ? book.definition! : (book as PublicRejected)));
}
