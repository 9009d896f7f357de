import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { createMachine } from '@parkett/launcher/machines';
import { inputStream, outputStream, Replica, type Applied } from '@parkett/log';
import { CONTROL, reportingLogs } from '@parkett/machine';
import type { ControlMachine } from '@parkett/reference';
import {
  deskOf,
  formatCursor,
  isQuery,
  parseCursor,
  presentAnswerTo,
  presentEvent,
  presentEventTo,
  readOutput,
  WHOLE_MEMBER,
  type Names,
} from '@parkett/schema';
import { decodePublished, PUBLISHED_STREAM } from '@parkett/store';
import { checkCorrections } from './flows/corrections.js';
import { checkDesks } from './flows/desks.js';
import { checkAcrossMoves, checkPlaces } from './move-checks.js';
import { PARTITIONS, type SimCluster } from './sim-cluster.js';
import { checkFeeds } from './sim-feed.js';
import type { SimMember } from './sim-member.js';
import { checkRecord } from './sim-record.js';
import { checkFrames } from './stored-frames.js';

/** One replica that never stops, fed the whole log, must make exactly the stored frames. */
function replay({ store }: SimCluster, log: string) {
  const replica = new Replica(createMachine(log, PARTITIONS));
  const outputs = store.stream(inputStream(log)).all.flatMap((entry) => replica.apply(entry) ?? []);
  checkFrames(
    store,
    outputStream(log),
    outputs.flatMap(({ frames }) => frames),
  );
  return { machine: replica.machine, outputs };
}

function eventsOf(outputs: Applied[], log: string, names: Names) {
  return outputs.flatMap(({ firstFrame, body }) => {
    let count = 0;
    return readOutput(body, names).flatMap(({ timeMs, session, requestId, answer, events }) =>
      events.map((event, index) => ({
        timeMs,
        session,
        event,
        answers: index === answer ? (requestId as number) : undefined,
        cursor: formatCursor(log, firstFrame, ++count),
      })),
    );
  });
}

type Events = ReturnType<typeof eventsOf>;

/** Each command took effect once and in order, or never, and its sender was told which. */
function checkFates(member: SimMember, histories: Events[], partitions: number): void {
  const applied = new Set<number>();
  histories.forEach((events, index) => {
    const last = new Map<unknown, number>();
    for (const { session, answers } of events) {
      if (session === member.number && answers !== undefined) {
        const command = member.commands.get(answers)!;
        assert(!isQuery(command), `the query ${answers} is in a log`);
        // A desk keeps the order within an instrument. The risk desk refuses at once, ahead of what it has taken.
        // A partition keeps all but that of a product which was held while it moved.
        const line =
          index < partitions
            ? (command.instrument ?? answers)
            : (deskOf(command) !== 'risk' && command.instrument) || answers;
        const isInOrder = answers > (last.get(line) ?? 0) && !applied.has(answers);
        assert(isInOrder, `command ${answers} was applied twice or out of order`);
        last.set(line, answers);
        applied.add(answers);
      }
    }
  });
  for (const [requestId, fate] of member.fates) {
    assert.notEqual(fate, 'open', `command ${requestId} was never answered`);
    if (fate === 'never-happened') {
      assert(!applied.has(requestId), `command ${requestId} took effect after it was given up`);
    } else if (
      typeof fate === 'object' &&
      fate.cursor !== undefined &&
      !member.asked.includes(fate)
    ) {
      assert(applied.has(requestId), `command ${requestId} was acknowledged and is lost`);
    }
  }
}

function isAfter(cursor: string, other: string): boolean {
  const [a, b] = [parseCursor(cursor)!, parseCursor(other)!];
  return (a.frame - b.frame || a.events - b.events) > 0;
}

/** Between the gaps that it was told of, a member got each of its reports once, in order. */
function checkReports(member: SimMember, events: Events, log: string): void {
  const expected = events
    .filter(({ event, timeMs, session, answers }) => {
      if (event.event === 'stop-moved' && !member.wantsStopMoves) return false;
      const own = session === member.number;
      const visible = presentEventTo(event, timeMs, member.member!, member.number!) !== undefined;
      const forAsker =
        event.event === 'restated' || (event.event === 'addressed' && event.askerOnly);
      return own ? visible || forAsker || answers !== undefined : visible && !forAsker;
    })
    .map(({ cursor }) => cursor);
  const runs = member.runs[log]!;
  for (const run of runs) {
    const [first] = run.cursors;
    const due = expected.filter((cursor) =>
      run.after ? isAfter(cursor, run.after) : first && !isAfter(first, cursor),
    );
    const got = run === runs.at(-1) ? due : due.slice(0, run.cursors.length);
    assert.deepEqual(run.cursors, got, `reports to ${member.member} are missing or doubled`);
  }
}

/** Each report says what the stored event at its cursor says. */
function checkTold({ member, number, told }: SimMember, byCursor: Map<string, Events[0]>): void {
  for (const { cursor, requestId: _, causedBy: __, ...report } of told) {
    assert(byCursor.has(cursor!), `the report at ${cursor} was told, and is lost`);
    const { event, timeMs } = byCursor.get(cursor!)!;
    const forms =
      member === null
        ? [presentEvent(event, timeMs)]
        : [
            presentEventTo(event, timeMs, member, number!),
            presentAnswerTo(event, timeMs, member, WHOLE_MEMBER),
          ];
    const isStored = forms.some((form) => isDeepStrictEqual(form, report));
    assert(isStored, `the report at ${cursor} differs from the stored event`);
  }
}

/** The desks' events, with each answer to `risk-use` at its place among those of the risk desk. */
function deskEvents([risk, ...others]: Events[], members: SimMember[]) {
  const present = ({ event, timeMs }) => presentEvent(event, timeMs);
  const uses = members.flatMap(({ asked }) => asked).filter(({ event }) => event === 'risk-use');
  const placed = [
    ...risk.map((one) => [one.cursor, present(one)]),
    ...uses.map((use) => [use.cursor, use]),
  ];
  placed.sort(([a], [b]) => Number(isAfter(a, b)) - Number(isAfter(b, a)));
  return [...placed.map(([, event]) => event), ...others.flat().map(present)];
}

/** Throws at the first broken promise. Gives the kind of each trade. */
export function checkPromises(cluster: SimCluster, members: SimMember[], nowMs: number): string[] {
  assert.deepEqual(cluster.alarms, [], 'a process failed');
  const { state } = replay(cluster, CONTROL).machine as ControlMachine;
  const { sessions, names } = state;
  const partitions = state.partitionLogs.length;
  const logs = reportingLogs(partitions);
  const replays = logs.map((log) => replay(cluster, log));
  const histories = replays.map(({ machine, outputs }, index) => {
    const log = logs[index]!;
    assert((machine.nextTimerMs() ?? Infinity) > nowMs - 1000, 'a timer is overdue');
    const events = eventsOf(outputs, log, names);
    const times = events.map(({ timeMs }) => timeMs);
    assert(
      times.every((timeMs, index) => timeMs >= (times[index - 1] ?? 0)),
      'time went backwards',
    );
    checkRecord(
      cluster.record,
      cluster.living().flatMap((node) => node.recordServer ?? []),
      events,
      log,
    );
    return events;
  });
  const ofPartitions = replays.slice(0, partitions);
  const feeds = checkFeeds(
    cluster.store,
    ofPartitions.map(({ outputs }) => outputs),
    cluster.living().flatMap(({ feeds }) => (feeds ? [feeds] : [])),
    cluster.shown,
  );
  checkPlaces(
    state,
    ofPartitions.map(({ machine }) => machine),
    feeds,
  );
  checkAcrossMoves(histories.slice(0, partitions), members);
  const gateways = cluster.living().flatMap(({ gateway }) => gateway ?? []);
  for (const { party } of sessions.all()) {
    const isServed = gateways.some(({ sessionIndex }) => sessionIndex.byEpoch.has(party.epoch));
    assert(isServed, `the session of ${party.user} outlived its gateway`);
  }
  const byCursor = new Map(histories.flat().map((one) => [one.cursor, one]));
  for (const member of members) {
    assert.deepEqual(member.complaints, []);
    assert(member.ready, `${member.member} could not log on again`);
    checkFates(member, histories, partitions);
    checkTold(member, byCursor);
    if (member.member !== null) {
      histories.forEach((events, index) => checkReports(member, events, logs[index]!));
    }
  }
  checkCorrections(histories.flat().map(({ event, timeMs }) => presentEvent(event, timeMs)));
  const published = cluster.store.stream(PUBLISHED_STREAM).all;
  checkDesks(
    deskEvents(histories.slice(partitions), members),
    published.map(({ data }) => decodePublished(data).trade),
  );
  return histories.flat().flatMap(({ event }) => (event.event === 'trade' ? event.kind : []));
}
