import { UsageError } from '@parkett/files/errors';
import type {
  MemberInput,
  MemberList,
  PasswordIssued,
  PublicMember,
  Report,
  Role,
  TokenIssued,
} from '@parkett/schema';
import { Pipeline } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand, checkId } from '../options/check.js';
import { printLines } from '../output/output.js';
import { table } from '../output/table.js';

export interface UserOptions extends VenueOptions {
  user?: string;
}

/** A `--no-…` option gives false. */
export interface MemberOptions extends UserOptions {
  name?: string | false;
  lei?: string | false;
  clearer?: string | false;
  role?: Role;
  businessUnit?: string;
  traderGroup?: string | false;
  riskGroup?: string | false;
  highFrequency?: boolean;
  tradeAtClose?: boolean;
  newToken?: boolean;
}

function withPipeline<Result>(
  options: VenueOptions,
  job: (pipeline: Pipeline) => Promise<Result>,
): Promise<Result> {
  return withSession(options, 'none', (client) => job(new Pipeline(client)));
}

function memberCommand(id: string, options: MemberOptions, remove?: boolean): MemberInput {
  const { user = id, role, businessUnit, highFrequency, tradeAtClose } = options;
  const orNull = (value: string | false | undefined): string | null | undefined =>
    value === false ? null : value;
  const settings = {
    role,
    businessUnit,
    traderGroup: orNull(options.traderGroup),
    riskGroup: orNull(options.riskGroup),
    highFrequency,
    tradeAtClose,
    remove,
  };
  const changesUser = Object.values(settings).some((value) => value !== undefined);
  const command: MemberInput = {
    op: 'member',
    id,
    name: orNull(options.name),
    lei: orNull(options.lei),
    clearer: orNull(options.clearer),
    users: changesUser ? [{ id: user, ...settings }] : [],
  };
  checkCommand(command);
  return command;
}

function membersIn(answer: Report): PublicMember[] {
  return answer.event === 'members' ? answer.members : [];
}

function describeMembers(members: PublicMember[]): string[] {
  const head = ['MEMBER', 'CLEARER', 'USER', 'ROLE', 'UNIT', 'TRADER GROUP', 'RISK GROUP', 'FLAGS'];
  const rows = members.flatMap(({ id, clearer, users }) =>
    users.map((user) => {
      const flags = [
        user.hasToken && 'token',
        user.etiId !== undefined && `ETI ${user.etiId}`,
        user.highFrequency && 'high-frequency',
        user.tradeAtClose && 'trade-at-close',
      ];
      const { role, businessUnit, traderGroup, riskGroup } = user;
      const shown = flags.filter(Boolean).join(', ') || null;
      return [id, clearer, user.id, role, businessUnit, traderGroup, riskGroup, shown];
    }),
  );
  const named = members.filter(({ name, lei }) => (name ?? lei) !== undefined);
  const names = named.map(({ id, name, lei }) => [id, lei ?? null, name ?? null]);
  return rows.length > 0
    ? [
        ...table(head, rows),
        ...(named.length > 0 ? ['', ...table(['MEMBER', 'LEI', 'NAME'], names)] : []),
      ]
    : ['No members yet. `parkett member add ID` admits one.'];
}

function printMembers(members: PublicMember[], { json }: VenueOptions): Promise<void> {
  return printLines(
    json ? members.map((member) => JSON.stringify(member)) : describeMembers(members),
  );
}

/** Gives the user a new password, and with `token` also shows that. */
async function issuePassword(
  pipeline: Pipeline,
  id: string,
  { user = id, json }: UserOptions,
  token?: Report,
): Promise<void> {
  const answer = await pipeline.demand({ op: 'password', id, user, replace: true });
  const { sessionId, userId, password } = answer as PasswordIssued;
  const shown = { member: id, user, token: (token as TokenIssued | undefined)?.token };
  const forPeople = [
    `Member ${id}, user ${user}`,
    ...(token ? [`Token: ${shown.token}`] : []),
    `ETI: session id ${sessionId}, user id ${userId}, password ${password}`,
    'Keep this now: the venue stores only hashes, and cannot show it again.',
  ];
  await printLines(
    json ? [JSON.stringify({ ...shown, eti: { sessionId, userId, password } })] : forPeople,
  );
}

/** A member that a scenario registered has no token yet, and simply gets its first one. */
export async function addMember(id: string, options: MemberOptions): Promise<void> {
  const { user = id, newToken = false } = options;
  const register = memberCommand(id, options, user === id ? undefined : false);
  await withPipeline(options, async (pipeline) => {
    // Asked first, so that a refused `add` changes no role.
    const [known] = membersIn(await pipeline.ask({ op: 'members', id }));
    if (!newToken && known?.users.some((one) => one.id === user && one.hasToken)) {
      const who = user === id ? `member ${id}` : `user ${user} of member ${id}`;
      throw new UsageError(
        `${who} exists already and has a token; --new-token replaces it and ends its sessions`,
      );
    }
    await pipeline.demand(register);
    const token = await pipeline.demand({ op: 'token', id, user, replace: newToken });
    await issuePassword(pipeline, id, options, token);
  });
}

/** Changes what exists, and shows the result. A misspelt id must not admit anybody. */
async function change(command: MemberInput, options: UserOptions): Promise<void> {
  const { id } = command;
  const answer = await withPipeline(options, async (pipeline) => {
    const [{ users }] = membersIn(await pipeline.demand({ op: 'members', id })) as [PublicMember];
    if (!users.some((user) => user.id === (options.user ?? id))) {
      throw new UsageError(`member ${id} has no user ${options.user}; \`member add\` adds one`);
    }
    await pipeline.demand(command);
    return pipeline.demand({ op: 'members', id });
  });
  await printMembers(membersIn(answer), options);
}

export async function setMember(id: string, options: MemberOptions): Promise<void> {
  const command = memberCommand(id, options);
  const { name, lei, clearer, users } = command;
  if ([name, lei, clearer].every((value) => value === undefined) && users!.length === 0) {
    throw new UsageError('nothing to change; give an option such as --role or --clearer');
  }
  await change(command, options);
}

export function removeUser(id: string, options: UserOptions): Promise<void> {
  return change(memberCommand(id, options, true), options);
}

export async function rotateToken(id: string, options: UserOptions): Promise<void> {
  const command = { op: 'token', id, user: options.user, replace: true } as const;
  checkCommand(command);
  await withPipeline(options, async (pipeline) =>
    issuePassword(pipeline, id, options, await pipeline.demand(command)),
  );
}

export async function changePassword(
  id: string,
  options: UserOptions & { revoke?: boolean },
): Promise<void> {
  const { user = id, revoke, json } = options;
  const command = { op: 'password', id, user, revoke: true } as const;
  checkCommand(command);
  if (!revoke) return withPipeline(options, (pipeline) => issuePassword(pipeline, id, options));
  await withPipeline(options, (pipeline) => pipeline.demand(command));
  const forPeople = `User ${user} of member ${id} has no password for ETI.`;
  await printLines([json ? JSON.stringify({ member: id, user, eti: null }) : forPeople]);
}

export async function revokeToken(id: string, options: UserOptions): Promise<void> {
  const { user = id, json } = options;
  const command = { op: 'token', id, user, revoke: true } as const;
  checkCommand(command);
  await withPipeline(options, (pipeline) => pipeline.demand(command));
  const forPeople = `User ${user} of member ${id} has no token, no password and no sessions.`;
  await printLines([json ? JSON.stringify({ member: id, user, token: null }) : forPeople]);
}

export async function listMembers(id: string | undefined, options: VenueOptions): Promise<void> {
  checkId('the member', id);
  const members: PublicMember[] = [];
  await withPipeline(options, async (pipeline) => {
    let after: string | undefined;
    do {
      const page = (await pipeline.demand({ op: 'members', id, after })) as MemberList;
      members.push(...page.members);
      after = page.next;
    } while (after !== undefined);
  });
  await printMembers(members, options);
}
