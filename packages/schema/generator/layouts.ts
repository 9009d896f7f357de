import { createHash } from 'node:crypto';
import type { Fields, RecordDeclaration } from '../src/encoding/fields.js';

export const LAYOUTS_PATH = 'packages/schema/generator/layouts.json';

/** Data in this format and older ones is in use, so their layouts are final. Raise it at a release. */
export const RELEASED_VERSION = 1;

/** For each format version, a hash of each record's layout in that version. */
export type Fingerprints = Record<string, Record<string, string>>;

/** All that decides how stored bytes are read. A later field keeps its place, but is left out. */
function layoutOf(fields: Fields, version: number): unknown[] {
  return Object.entries(fields).flatMap(([name, field], position) => {
    if ((field.since ?? version) > version) return [];
    const { kind, optional, none, values } = field;
    const group = field.fields && layoutOf(field.fields, version);
    return [[position, name, kind, optional, none, field.default, values, group]];
  });
}

export function fingerprintsOf(records: readonly RecordDeclaration[]): Fingerprints {
  const versions = records.flatMap(({ since, fields }) => [
    since,
    ...Object.values(fields).map((field) => field.since ?? since),
  ]);
  const fingerprints: Fingerprints = {};
  for (const version of new Set(versions)) {
    const hashes = (fingerprints[version] = {} as Fingerprints[string]);
    for (const { name, kind, fields } of records.filter(({ since }) => since <= version)) {
      const layout = JSON.stringify(layoutOf(fields, version));
      hashes[`${kind} ${name}`] = createHash('sha256').update(layout).digest('hex').slice(0, 16);
    }
  }
  return fingerprints;
}
