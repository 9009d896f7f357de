import type { CommandInput, Report } from '@parkett/schema';
import { Pipeline } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand } from '../options/check.js';
import { printLines } from '../output/output.js';
import { table } from '../output/table.js';

function give(command: CommandInput, options: VenueOptions): Promise<Report> {
  checkCommand(command);
  return withSession(options, 'none', (client) => new Pipeline(client).demand(command));
}

export async function changeOperator(
  id: string,
  change: { replace?: true; revoke?: true },
  options: VenueOptions,
): Promise<void> {
  const answer = await give({ op: 'operator', id, ...change }, options);
  const token = answer.event === 'operator-token' ? answer.token : null;
  const forPeople = token
    ? [
        `Operator ${id}`,
        `Token: ${token}`,
        'Keep it now: the venue stores only its hash, and cannot show it again.',
      ]
    : [`Operator ${id} has no token, and no sessions.`];
  await printLines(options.json ? [JSON.stringify({ operator: id, token })] : forPeople);
}

export async function listOperators(options: VenueOptions): Promise<void> {
  const { operators } = (await give({ op: 'operators' }, options)) as Extract<
    Report,
    { event: 'operators' }
  >;
  await printLines(
    options.json
      ? operators.map((operator) => JSON.stringify(operator))
      : table(
          ['OPERATOR', 'TOKEN'],
          operators.map(({ id, hasToken }) => [id, hasToken ? 'yes' : null]),
        ),
  );
}
