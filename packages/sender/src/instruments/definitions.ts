import type { InstrumentInput, PublicBook, PublicRejected } from '@parkett/schema';
import type { Pipeline } from '../pipeline/pipeline.js';

/** Each named instrument's book with its definition, or the rejection if the venue does not list it. */
export function currentBooks(
  pipeline: Pipeline,
  names: string[],
): Promise<(PublicBook | PublicRejected)[]> {
  const asked = pipeline.askAll(
    names.map((instrument) => ({ op: 'book', instrument, depth: 1, definition: true })),
  );
  return asked as Promise<(PublicBook | PublicRejected)[]>;
}

export async function currentDefinitions(
  pipeline: Pipeline,
  names: string[],
): Promise<(InstrumentInput | PublicRejected)[]> {
  return (await currentBooks(pipeline, names)).map((book) =>
    book.event === 'book' ? book.definition! : book,
  );
}
