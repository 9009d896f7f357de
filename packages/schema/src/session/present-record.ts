import type { NameReader } from '../encoding/names.js';
import type { RecordReader } from '../encoding/record.js';
import {
  formatTime,
  presentCancelled,
  presentEvent,
  presentOrderState,
  presentTrade,
  type OrderNames,
} from '../events/present.js';
import type { VenueEvent } from '../events/public-types.js';
import {
  CANCELLED_RECORD,
  ORDER_STATE_RECORD,
  readCancelledRecord,
  readOrderStateRecord,
  type CancelledRecord,
  type OrderStateRecord,
} from '../generated/event-records.js';
import { instrumentOf, readEvent, userOf } from '../records/read-event.js';

const named = { instrument: '', id: '', member: '', user: '' };

/** The next call fills the same object again. */
function namesIn(record: OrderStateRecord | CancelledRecord, names: NameReader): OrderNames {
  const { member, user } = userOf(names, record.member, record.user);
  named.instrument = instrumentOf(names, record.instrument);
  named.id = record.id.toString();
  named.member = member;
  named.user = user;
  return named;
}

/** A record that a gateway has sent, as JSON shows it. A trade's side with no member is left out. */
export function presentRecord(reader: RecordReader, names: NameReader, timeMs: number): VenueEvent {
  const time = formatTime(timeMs);
  if (reader.kind === ORDER_STATE_RECORD) {
    const record = readOrderStateRecord(reader);
    return presentOrderState(record, namesIn(record, names), time);
  }
  if (reader.kind === CANCELLED_RECORD) {
    const record = readCancelledRecord(reader);
    return presentCancelled(record, namesIn(record, names), time);
  }
  const event = readEvent(reader, names);
  return event.event === 'trade'
    ? presentTrade(event, time, event.buy.member !== '', event.sell.member !== '')
    : presentEvent(event, timeMs);
}
