import { audienceOf, type Names } from '@parkett/schema';
import type { OutputReader } from './output-reader.js';
import type { Session } from './session.js';
import { firstMemberOf, hasHeader, secondMemberOf, type Viewer } from './viewer.js';

/** The sessions of one member, or of the operator, that want reports which others have caused. */
class Readers {
  /** A list is replaced and never changed, as a delivery may end a session. */
  all: Session[] = [];
  private output: OutputReader | undefined;
  /** Those that still take the events of that output one by one. */
  private keepingUp: Session[] = [];

  offer(events: OutputReader, asker: Session | undefined): void {
    if (this.output !== events) {
      this.output = events;
      this.keepingUp = this.all;
    }
    let done: Set<Session> | undefined;
    for (const session of this.keepingUp) {
      if (session !== asker && !session.offerLive(events)) (done ??= new Set()).add(session);
    }
    if (done) this.keepingUp = this.keepingUp.filter((session) => !done.has(session));
  }
}

/** The sessions of this gateway, indexed so that an event costs only its own readers. */
export class SessionIndex {
  readonly byEpoch = new Map<number, Session>();
  private readonly byNumber = new Map<number, Session>();
  /** By the member's number. */
  private readonly byMember = new Map<number, Readers>();
  private readonly operators = new Readers();

  add(viewer: Viewer, session: Session): void {
    const { party } = viewer;
    this.byEpoch.set(party.epoch, session);
    this.byNumber.set(party.session, session);
    this.changeReaders(viewer, (sessions) => [...sessions, session]);
  }

  remove(viewer: Viewer): void {
    const { party } = viewer;
    const session = this.byEpoch.get(party.epoch);
    this.byEpoch.delete(party.epoch);
    if (this.byNumber.get(party.session) === session) {
      this.byNumber.delete(party.session);
    }
    this.changeReaders(viewer, (sessions) => sessions.filter((other) => other !== session));
  }

  /** Offers each event of an output to the sessions that might see it. */
  dispatch(events: OutputReader, names: Names): void {
    while (events.next()) {
      const asker = this.byNumber.get(events.session);
      asker?.offerOwn(events);
      this.operators.offer(events, asker);
      if (hasHeader(events)) {
        this.routeByHeader(events, asker);
      } else {
        this.routeByAudience(events, asker, names);
      }
    }
    events.specialists?.forEach((member) =>
      this.byMember.get(member)?.all.forEach((session) => session.offerSpecialistNotes(events)),
    );
  }

  private routeByHeader(events: OutputReader, asker: Session | undefined): void {
    const first = firstMemberOf(events);
    const second = secondMemberOf(events);
    this.byMember.get(first)?.offer(events, asker);
    if (second !== first) {
      this.byMember.get(second)?.offer(events, asker);
    }
  }

  private routeByAudience(events: OutputReader, asker: Session | undefined, names: Names): void {
    const audience = audienceOf(events.delivery.event);
    if (audience === 'everyone') {
      return this.byMember.forEach((readers) => readers.offer(events, asker));
    }
    for (const member of audience) {
      this.byMember.get(names.memberNumber(member))?.offer(events, asker);
    }
  }

  private changeReaders(viewer: Viewer, change: (sessions: Session[]) => Session[]): void {
    if (viewer.scope !== 'all') return;
    if (viewer.party.member === null) {
      this.operators.all = change(this.operators.all);
      return;
    }
    const readers = this.byMember.get(viewer.memberNumber) ?? new Readers();
    readers.all = change(readers.all);
    if (readers.all.length > 0) {
      this.byMember.set(viewer.memberNumber, readers);
    } else {
      this.byMember.delete(viewer.memberNumber);
    }
  }
}
