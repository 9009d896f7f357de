import assert from 'node:assert/strict';
import { isDesk, logOfCursor } from '@parkett/schema';

/** Each instrument is in one partition and one feed: those in which the control log has it. */
export function checkPlaces({ layout, listings }, machines, feeds): void {
  assert.deepEqual(
    [layout.move, layout.queue, layout.added],
    [null, [], []],
    'a move has not ended',
  );
  machines.forEach((machine, partition) => {
    const listed = [...listings.all()]
      .filter((one) => one.partition === partition)
      .map(({ id }) => id)
      .sort();
    const held = machine.definitions().flatMap(({ instrument }) => instrument ?? []);
    assert.deepEqual(held.sort(), listed, 'an instrument is in no partition, or in two');
    assert.deepEqual(
      [...feeds[partition].instruments.keys()].sort(),
      listed,
      'an instrument is in no feed, or in two',
    );
  });
}

/** Whichever partitions an instrument has been in, no id repeats, and commands and reports keep their order. */
export function checkAcrossMoves(histories, members): void {
  // A partition's clock is past a product's departure when that arrives.
  const events = histories.flat().sort((a, b) => a.timeMs - b.timeMs);
  const ids = events.flatMap(({ event }) => {
    if (event.event === 'trade') return `${event.instrument} trade ${event.tradeId}`;
    return event.event === 'accepted' ? `${event.instrument} order ${event.orderId}` : [];
  });
  assert.equal(new Set(ids).size, ids.length, 'an id was given twice');
  const byCursor = new Map(events.map((one) => [one.cursor, one]));
  for (const member of members) {
    const lastAnswers = new Map();
    for (const { session, answers } of events) {
      const instrument = session === member.number && member.commands.get(answers)?.instrument;
      if (!instrument) continue;
      assert(
        answers > (lastAnswers.get(instrument) ?? 0),
        `command ${answers} was applied twice or out of order`,
      );
      lastAnswers.set(instrument, answers);
    }
    const lastTimes = new Map();
    for (const { cursor, instrument } of member.told) {
      if (!instrument || isDesk(logOfCursor(cursor)) || !byCursor.has(cursor)) continue;
      const { timeMs } = byCursor.get(cursor);
      assert(
        timeMs >= (lastTimes.get(instrument) ?? 0),
        `the report at ${cursor} came after a later one of ${instrument}`,
      );
      lastTimes.set(instrument, timeMs);
    }
  }
}
