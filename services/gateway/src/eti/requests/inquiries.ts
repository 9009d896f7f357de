import type { User } from '@parkett/reference';
import { ETI } from '@parkett/t7';
import { traderOf } from '../ids.js';
import type { EtiValues, Handlers, Host } from '../request.js';

const ROLE_QUALIFIERS: Record<string, number> = { 'head-trader': 11, supervisor: 12, full: 12 };
const TRADER = 10;
const LOW_FREQUENCY = 2;
const MAX_ROWS = 1000;

/** Those of the member that have a password, and whom the session's user may see. */
function usersOf({ gateway, member, sessionId }: Host): User[] {
  const { participants, users } = gateway.control.state;
  const visibility = participants.visibilityOf(member, users.all[sessionId]!.id);
  return [...participants.member(member)!.users.keys()]
    .map((id) => users.find(member, id)!)
    .filter(({ id, passwordHash }) => passwordHash && visibility.seesUser(id))
    .slice(0, MAX_ROWS);
}

/** What a member's program asks when it starts. */
export function inquiryHandlers(host: Host): Handlers {
  const showUser = ({ number, id }: User): EtiValues => {
    const { names, participants } = host.gateway.control.state;
    return {
      PartyDetailIDExecutingTrader: number,
      PartyDetailExecutingTrader: traderOf(names, host.member, id),
      PartyDetailRoleQualifier: ROLE_QUALIFIERS[participants.user(host.member, id).role] ?? TRADER,
      PartyDetailStatus: 0,
    };
  };
  const showSession = ({ number }: User): EtiValues => ({
    PartyIDSessionID: number,
    SessionMode: LOW_FREQUENCY,
    SessionSubMode: 0,
  });
  return [
    [
      ETI.InquireUserRequest,
      (_, request) =>
        host.respond(request, ETI.InquireUserResponse, {
          groups: { PartyDetailsGrp: usersOf(host).map(showUser) },
        }),
    ],
    [
      ETI.InquireSessionListRequest,
      (_, request) =>
        host.respond(request, ETI.InquireSessionListResponse, {
          groups: { SessionsGrp: usersOf(host).map(showSession) },
        }),
    ],
    // The venue has no enrichment rules.
    [
      ETI.InquireEnrichmentRuleIDListRequest,
      (_, request) => host.respond(request, ETI.InquireEnrichmentRuleIDListResponse),
    ],
  ];
}
