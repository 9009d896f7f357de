import { defineRecord, field } from '../encoding/fields.js';

// What a gateway puts between the records of events, for a session that speaks in records.

const instrumentName = defineRecord({
  name: 'instrumentName',
  kind: 200,
  since: 2,
  doc: 'Comes before the first event on a connection that has this number',
  fields: {
    number: field.uint32('The number of the instrument'),
    id: field.text('Its id'),
  },
});

const userName = defineRecord({
  name: 'userName',
  kind: 201,
  since: 2,
  doc: 'Comes before the first event on a connection that has this number',
  fields: {
    number: field.uint32('The number of the user'),
    memberNumber: field.uint32("That of its member's first user"),
    member: field.text("The member's id"),
    user: field.text("The user's id"),
  },
});

const origin = defineRecord({
  name: 'origin',
  kind: 202,
  since: 2,
  doc: 'Where and when the events that follow happened',
  fields: {
    timeMs: field.integer('Their time'),
    frame: field.whole('The first frame of their output'),
    log: field.text('The partition or desk'),
  },
});

const receipt = defineRecord({
  name: 'receipt',
  kind: 203,
  since: 2,
  doc: 'Comes before each event, and makes a report of it',
  fields: {
    count: field.uint32("The number of the output's events up to and including this one"),
    requestId: field.requestId("That of the session's own command, if one caused the event"),
  },
});

export const SESSION_RECORDS = [instrumentName, userName, origin, receipt];
