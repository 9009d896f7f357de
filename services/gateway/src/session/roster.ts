import { audienceOf } from '@parkett/schema';
import type { Party } from '@parkett/venue';
import type { Delivery } from './deliveries.js';
import type { Session } from './session.js';

/** The sessions of this gateway, indexed so that an event costs only its own readers. */
export class Roster {
  readonly byEpoch = new Map<number, Session>();
  private readonly byNumber = new Map<number, Session>();
  /** The operator's sessions are under null. */
  private readonly byMember = new Map<string | null, Session[]>();

  add(party: Party, session: Session): void {
    this.byEpoch.set(party.epoch, session);
    this.byNumber.set(party.session, session);
    this.byMember.set(party.member, [...(this.byMember.get(party.member) ?? []), session]);
  }

  remove(party: Party): void {
    const session = this.byEpoch.get(party.epoch);
    this.byEpoch.delete(party.epoch);
    if (this.byNumber.get(party.session) === session) {
      this.byNumber.delete(party.session);
    }
    const others = this.byMember.get(party.member)?.filter((other) => other !== session) ?? [];
    if (others.length > 0) {
      this.byMember.set(party.member, others);
    } else {
      this.byMember.delete(party.member);
    }
  }

  dispatch(delivery: Delivery): void {
    const asker = this.byNumber.get(delivery.session);
    asker?.offerLive(delivery);
    const audience = audienceOf(delivery.event);
    if (audience === 'everyone') {
      offerToOthers(this.byEpoch.values(), asker, delivery);
      return;
    }
    offerToOthers(this.byMember.get(null), asker, delivery);
    for (const member of audience) {
      offerToOthers(this.byMember.get(member), asker, delivery);
    }
  }
}

function offerToOthers(
  sessions: Iterable<Session> | undefined,
  asker: Session | undefined,
  delivery: Delivery,
): void {
  for (const session of sessions ?? []) {
    if (session !== asker) {
      session.offerLive(delivery);
    }
  }
}
