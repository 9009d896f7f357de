import { FIRST_VERSION, pack, unpackVersioned, withRetries, type Context } from '@parkett/log';

/** Its last message says where the record's files are, so that every process uses the same ones. */
export const PLACE_STREAM = 'record.place';

/** The record's files lie in the broker itself. */
export const IN_BROKER = 'broker';

export interface RecordPlace {
  /** A folder's full path, `s3://BUCKET/PREFIX`, or `IN_BROKER`. */
  place: string;
  /** It lies in the data folder, and so moves with that. */
  isInDataFolder: boolean;
}

export async function readPlace(context: Context): Promise<RecordPlace | undefined> {
  const last = await withRetries(context, () => context.broker.last(PLACE_STREAM));
  const fields = last && unpackVersioned(last.data, "the record's place", ['count', 'object']);
  return fields?.[1] as RecordPlace | undefined;
}

export async function notePlace(context: Context, wanted: RecordPlace): Promise<void> {
  if ((await readPlace(context))?.place === wanted.place) return;
  const { broker } = context;
  const data = pack([FIRST_VERSION, wanted]);
  await withRetries(context, async () =>
    broker.trim(PLACE_STREAM, await broker.append(PLACE_STREAM, data)),
  );
}
