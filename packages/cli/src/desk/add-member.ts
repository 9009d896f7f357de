import type { MemberInput, TokenInput, TokenIssued } from '@parkett/protocol';
import { UsageError } from '../errors.js';
import { printLines } from '../output/output.js';
import { checkCommand } from '../sending/check.js';
import { Pipeline, refusal } from '../sending/pipeline.js';
import { withSession, type VenueOptions } from '../sending/session.js';

export interface AddMemberOptions extends VenueOptions {
  user?: string;
  newToken?: boolean;
}

function describe({ member, user, token }: TokenIssued): string[] {
  return [
    `Member ${member}, user ${user}`,
    `Token: ${token}`,
    'Keep it now: the venue stores only its hash, and cannot show it again.',
  ];
}

/** A member that a scenario registered has no token yet, and simply gets its first one. */
export async function addMember(id: string, options: AddMemberOptions): Promise<void> {
  const { user: userId = id, newToken = false } = options;
  const register: MemberInput = {
    op: 'member',
    id,
    ...(userId !== id && { users: [{ id: userId }] }),
  };
  const request: TokenInput = { op: 'token', id, user: userId, replace: newToken };
  checkCommand(register);
  const answer = await withSession(options, 'none', async (client) => {
    const pipeline = new Pipeline(client);
    await pipeline.demand(register);
    return pipeline.ask(request);
  });
  if (answer.event === 'rejected') {
    if (answer.reason !== 'token-exists') throw refusal(answer);
    const who = userId === id ? `member ${id}` : `user ${userId} of member ${id}`;
    throw new UsageError(
      `${who} exists already and has a token; --new-token replaces it and ends its sessions`,
    );
  }
  const issued = answer as TokenIssued;
  const { member, user, token } = issued;
  await printLines(options.json ? [JSON.stringify({ member, user, token })] : describe(issued));
}
