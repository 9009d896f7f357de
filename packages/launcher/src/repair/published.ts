import { withRetries } from '@parkett/log';
import {
  EMPTY_PAGE,
  endOf,
  lastCatalogPage,
  PUBLISHED_STREAM,
  type Manifest,
} from '@parkett/store';
import type { NatsContext } from '../broker/context.js';
import { emptyStream } from './empty-stream.js';

/** Post-trade publishes again from the record, behind those trades that its files hold already. */
export async function repairPublished(context: NatsContext, manifest: Manifest): Promise<void> {
  const page = await withRetries(context, () => lastCatalogPage(context, PUBLISHED_STREAM));
  const { next, marks } = endOf(page ?? EMPTY_PAGE);
  await emptyStream(context, manifest, PUBLISHED_STREAM, marks ? next : 1);
}
