import type { RecordDeclaration } from '../src/encoding/fields.js';
import { COMMAND_HEAD, ENTRY_COMMANDS } from '../src/layouts/entry-records.js';
import { EVENT_RECORDS } from '../src/layouts/event-records.js';
import { FEED_RECORDS } from '../src/layouts/feed-records.js';
import { SESSION_RECORDS } from '../src/layouts/session-records.js';
import { TERMS, TERMS_SINCE } from '../src/layouts/terms.js';
import { emitEntryRecords } from './entry-records.js';
import { emitEntryShapes } from './entry-shapes.js';
import { emitEntryValues } from './entry-values.js';
import { emitRecords } from './records.js';
import { emitTerms } from './terms.js';

export interface Target {
  /** From the root of the repository. */
  readonly path: string;
  /** The records whose layouts the file settles. */
  readonly layouts: readonly RecordDeclaration[];
  emit(): string;
}

function recordsIn(path: string, records: readonly RecordDeclaration[]): Target {
  return { path, layouts: records, emit: () => emitRecords(records) };
}

const SCHEMA = 'packages/schema/src/generated';

/** Every generated file. */
export const TARGETS: readonly Target[] = [
  {
    path: `${SCHEMA}/terms.ts`,
    layouts: [{ name: 'terms', kind: 0, since: TERMS_SINCE, doc: 'The block', fields: TERMS }],
    emit: () => emitTerms(TERMS),
  },
  {
    path: `${SCHEMA}/entry-records.ts`,
    layouts: ENTRY_COMMANDS.map((one) => ({ ...one, fields: { ...COMMAND_HEAD, ...one.fields } })),
    emit: () => emitEntryRecords(COMMAND_HEAD, ENTRY_COMMANDS),
  },
  {
    path: `${SCHEMA}/entry-shapes.ts`,
    layouts: [],
    emit: () => emitEntryShapes(ENTRY_COMMANDS, TERMS),
  },
  {
    path: `${SCHEMA}/entry-values.ts`,
    layouts: [],
    emit: () => emitEntryValues(ENTRY_COMMANDS, TERMS),
  },
  recordsIn(`${SCHEMA}/event-records.ts`, EVENT_RECORDS),
  recordsIn(`${SCHEMA}/session-records.ts`, SESSION_RECORDS),
  recordsIn('packages/feed/src/generated/public-records.ts', FEED_RECORDS),
];
