import { Pipeline, withoutBookkeeping } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { printLines } from '../output/output.js';
import { table } from '../output/table.js';
import type { AuctionPlan } from '@parkett/schema';

function describe({
  instrument,
  day,
  timeZone,
  phase,
  phases,
  ace,
  corporateActions,
  lastTradingDay,
}: AuctionPlan): string[] {
  const local = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'medium' });
  const steps = phases.map((step) => [local.format(Date.parse(step.at)), step.phase]);
  return [
    `${instrument} is in ${phase}. Its plan for ${day}, in ${timeZone}:`,
    ...(steps.length > 0 ? table(['FROM', 'PHASE'], steps) : ['No phases are scheduled.']),
    ...(ace?.corridors ?? []).map(
      ({ range, duration }) => `ACE corridor: ${range} for ${duration}`,
    ),
    ...corporateActions.map(({ exDay }) => `Ex-day: ${exDay}`),
    ...(lastTradingDay ? [`Last trading day: ${lastTradingDay}`] : []),
  ];
}

export async function showPlan(
  instrument: string,
  options: VenueOptions & { day?: string },
): Promise<void> {
  const plan = await withSession(options, 'none', (client) =>
    new Pipeline(client).demand({ op: 'auction-plan', instrument, day: options.day }),
  );
  await printLines(
    options.json ? [JSON.stringify(withoutBookkeeping(plan))] : describe(plan as AuctionPlan),
  );
}
