import { audienceOf, type Names } from '@parkett/schema';
import type { OutputReader } from './output-reader.js';
import type { Session } from './session.js';
import { firstMemberOf, hasHeader, secondMemberOf, type Viewer } from './viewer.js';

/** The sessions of this gateway, indexed so that an event costs only its own readers. */
export class SessionIndex {
  readonly byEpoch = new Map<number, Session>();
  private readonly byNumber = new Map<number, Session>();
  /** By the member's number. A list is replaced and never changed, as a delivery may end a session. */
  private readonly byMember = new Map<number, Session[]>();
  private operators: Session[] = [];

  add(viewer: Viewer, session: Session): void {
    const { party } = viewer;
    this.byEpoch.set(party.epoch, session);
    this.byNumber.set(party.session, session);
    this.changeList(viewer, (sessions) => [...sessions, session]);
  }

  remove(viewer: Viewer): void {
    const { party } = viewer;
    const session = this.byEpoch.get(party.epoch);
    this.byEpoch.delete(party.epoch);
    if (this.byNumber.get(party.session) === session) {
      this.byNumber.delete(party.session);
    }
    this.changeList(viewer, (sessions) => sessions.filter((other) => other !== session));
  }

  /** Offers each event of an output to the sessions that might see it. */
  dispatch(events: OutputReader, names: Names): void {
    while (events.next()) {
      const asker = this.byNumber.get(events.session);
      asker?.offerLive(events);
      if (hasHeader(events)) {
        this.routeByHeader(events, asker);
      } else {
        this.routeByAudience(events, asker, names);
      }
    }
  }

  private routeByHeader(events: OutputReader, asker: Session | undefined): void {
    const first = firstMemberOf(events);
    const second = secondMemberOf(events);
    offerToOthers(this.operators, asker, events);
    offerToOthers(this.byMember.get(first), asker, events);
    if (second !== first) {
      offerToOthers(this.byMember.get(second), asker, events);
    }
  }

  private routeByAudience(events: OutputReader, asker: Session | undefined, names: Names): void {
    const audience = audienceOf(events.delivery.event);
    if (audience === 'everyone') {
      return offerToOthers([...this.byEpoch.values()], asker, events);
    }
    offerToOthers(this.operators, asker, events);
    for (const member of audience) {
      offerToOthers(this.byMember.get(names.memberNumber(member)), asker, events);
    }
  }

  private changeList(viewer: Viewer, change: (sessions: Session[]) => Session[]): void {
    if (viewer.party.member === null) {
      this.operators = change(this.operators);
      return;
    }
    const sessions = change(this.byMember.get(viewer.memberNumber) ?? []);
    if (sessions.length > 0) {
      this.byMember.set(viewer.memberNumber, sessions);
    } else {
      this.byMember.delete(viewer.memberNumber);
    }
  }
}

function offerToOthers(
  sessions: Session[] | undefined,
  asker: Session | undefined,
  events: OutputReader,
): void {
  if (sessions === undefined) return;
  for (const session of sessions) {
    if (session !== asker) {
      session.offerLive(events);
    }
  }
}
