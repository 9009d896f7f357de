import {
  SIDES,
  type CommandInput,
  type PublicControl,
  type RiskUse,
  type UseRow,
} from '@parkett/schema';
import { Pipeline, withoutBookkeeping } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand } from '../options/check.js';
import { describeEvent } from '../output/describe-event.js';
import { printLines } from '../output/output.js';
import { table, type Cell } from '../output/table.js';

/** MessagePack would send an option that was not given as a null. */
function givenFields(command: CommandInput): CommandInput {
  return JSON.parse(JSON.stringify(command)) as CommandInput;
}

/** Gives a limit, a stop or a release, and prints the answer, which says that it is in force. */
export async function giveControl(input: CommandInput, options: VenueOptions): Promise<void> {
  const command = givenFields(input);
  checkCommand(command);
  const answer = withoutBookkeeping(
    await withSession(options, 'none', (client) => new Pipeline(client).demand(command)),
  );
  await printLines([options.json ? JSON.stringify(answer) : describeEvent(answer).trim()]);
}

function scopeOf({ businessUnit, riskGroup, user }: Partial<UseRow & PublicControl>): string {
  const parts = [
    businessUnit && `unit ${businessUnit}`,
    riskGroup && `group ${riskGroup}`,
    user && `user ${user}`,
  ];
  return parts.filter(Boolean).join(', ') || 'member';
}

function sideRows(row: UseRow): Cell[][] {
  const { product, currency, setBy = null } = row;
  return SIDES.map((side) => {
    const { open, traded, use, limit = null } = row[side];
    return [product, currency, scopeOf(row), setBy, side, open, traded, use, limit];
  });
}

function describeUse(pages: RiskUse[]): string[] {
  const { member, sizeLimits, stops } = pages.at(-1)!;
  const rows = pages.flatMap((page) => page.rows).flatMap(sideRows);
  const head = ['PRODUCT', 'CURRENCY', 'FOR', 'SET BY', 'SIDE', 'OPEN', 'TRADED', 'USE', 'LIMIT'];
  const sizes = sizeLimits.map((limit): Cell[] => {
    const { product = 'all', setBy, maximumQuantity = null, maximumValue = null } = limit;
    return [product, scopeOf(limit), setBy, maximumQuantity, maximumValue];
  });
  const sizeHead = ['PRODUCT', 'FOR', 'SET BY', 'MAXIMUM QUANTITY', 'MAXIMUM VALUE'];
  return [
    ...(rows.length > 0 ? table(head, rows) : [`${member} has no risk limit and no use.`]),
    ...(sizes.length > 0 ? ['', ...table(sizeHead, sizes)] : []),
    ...stops.map((stop) => `Stopped by the ${stop.setBy}: ${scopeOf(stop)}`),
  ];
}

export async function showUse(
  member: string,
  instrument: string | undefined,
  options: VenueOptions,
): Promise<void> {
  const query = (after?: string): CommandInput =>
    givenFields({ op: 'risk-use', member, instrument, after });
  checkCommand(query());
  const pages: RiskUse[] = [];
  await withSession(options, 'none', async (client) => {
    const pipeline = new Pipeline(client);
    do {
      pages.push(withoutBookkeeping(await pipeline.demand(query(pages.at(-1)?.next))) as RiskUse);
    } while (pages.at(-1)!.next !== undefined);
  });
  await printLines(options.json ? pages.map((page) => JSON.stringify(page)) : describeUse(pages));
}
