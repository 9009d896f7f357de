import { useMemo, useState, type ReactNode } from 'react';
import { formatNumber, labelOf } from '../lib/format.js';
import { useStore } from '../lib/store.js';
import type { Accepted, ConsoleSession } from '../session/session.js';
import { sessions } from '../session/sessions.js';
import { useQuery } from '../session/use-query.js';
import { Badge, Figure, Time } from '../ui/bits.js';
import { Modal } from '../ui/modal.js';
import { Table } from '../ui/table.js';
import type { Instrument } from './instruments.js';
import { formatWait } from './wait.js';

type Plan = Accepted<'auction-plan'>;
type Step = Plan['phases'][number];

/** The wait is the venue's own, asked each second, since a test venue's clock may stand or jump. */
function waitOf({ time }: Plan, { at }: Step): string {
  return formatWait(Date.parse(at) - Date.parse(time));
}

function secondsOf(duration: string): string {
  return `${formatNumber(Number.parseInt(duration) / 1000)} s`;
}

function Steps({ plan }: { plan: Plan }): ReactNode {
  const { day, schedule, phase, phases, randomEnd, ace, corporateActions, lastTradingDay } = plan;
  const due = phases.findLast(({ at }) => Date.parse(at) <= Date.parse(plan.time));
  // A halt, an interruption or a call's random end can keep it out of the phase that is due.
  const stateOf = (step: Step): ReactNode =>
    step === due ? (
      <Badge tone={step.phase === phase ? 'good' : 'warn'}>
        {step.phase === phase ? 'Now' : `Now: ${labelOf(phase)}`}
      </Badge>
    ) : (
      Date.parse(step.at) > Date.parse(plan.time) && `in ${waitOf(plan, step)}`
    );
  return (
    <>
      <p>
        {day}
        {schedule !== null && `, by the schedule ${schedule}`}. A call ends up to{' '}
        {secondsOf(randomEnd)} after its time, at random.
      </p>
      <Table
        label="Planned phases"
        list={{ data: { rows: phases } }}
        empty="Nothing is planned for this day."
        keyOf={({ at, phase }) => `${at} ${phase}`}
        columns={[
          { title: 'From', cell: ({ at }) => <Time of={at} /> },
          { title: 'Phase', cell: ({ phase }) => labelOf(phase) },
          { title: 'When', kind: 'number', cell: stateOf },
        ]}
      />
      {ace && (
        <p>
          Corridors of an interruption:{' '}
          {ace.corridors.map((one) => `${one.range} for ${secondsOf(one.duration)}`).join(', ')}.
        </p>
      )}
      {corporateActions.map(({ exDay }) => (
        <p key={exDay}>Ex-day of a corporate action: {exDay}.</p>
      ))}
      {lastTradingDay && <p>Last trading day: {lastTradingDay}.</p>}
    </>
  );
}

function NextPhase(props: { session: ConsoleSession; instrument: Instrument }): ReactNode {
  const { id: instrument, symbol } = props.instrument;
  const [isOpen, setOpen] = useState(false);
  const { data: plan, error } = useQuery(
    props.session,
    useMemo(
      () => ({
        ask: (session: ConsoleSession) => session.send({ op: 'auction-plan', instrument }),
        everyMs: 1000,
      }),
      [instrument],
    ),
  );
  if (!plan?.next) return null;
  const { next } = plan;
  const isOverdue = Date.parse(next.at) <= Date.parse(plan.time);
  return (
    <Figure label="Next phase">
      <button className="link" title="Show the day's plan" onClick={() => setOpen(true)}>
        {error
          ? 'Not live'
          : `${labelOf(next.phase)} ${isOverdue ? 'at any moment' : `in ${waitOf(plan, next)}`}`}
      </button>
      {isOpen && (
        <Modal title={`The day of ${symbol}`} onClose={() => setOpen(false)}>
          {error && <p>Not live: {error}.</p>}
          <Steps plan={plan} />
        </Modal>
      )}
    </Figure>
  );
}

/** The time to the next phase, which opens the day's plan. The venue tells it only to a session. */
export function DayPlan({ instrument }: { instrument: Instrument }): ReactNode {
  const { member, operator } = useStore(sessions);
  const session = operator ?? member;
  // A strategy follows the schedule of its first leg.
  const mayHavePlan = instrument.schedule !== undefined || instrument.legs !== undefined;
  return session && mayHavePlan && <NextPhase session={session} instrument={instrument} />;
}
