import { holdingOf, type Announcement } from './presence.js';
import type { Plan, Seat } from './plan.js';

/** The processes that should hold seats. If all are drained or leaving, they carry on regardless. */
export function eligible(plan: Plan, alive: Announcement[]): string[] {
  const staying = alive.filter((process) => !process.leaving);
  const willing = staying.filter((process) => !plan.drained.includes(process.incarnation));
  const chosen = [willing, staying, alive].find((processes) => processes.length > 0) ?? [];
  return chosen.map((process) => process.id);
}

/** Whether the seat's leader leads, and its standby is hot. */
export function isTaken(seat: Seat, alive: Announcement[]): boolean {
  const stateOf = (id: string | null): string | undefined =>
    holdingOf(
      alive.find((process) => process.id === id),
      seat.log,
    )?.state;
  return (
    stateOf(seat.leader) === 'leader' &&
    (seat.standby === null || stateOf(seat.standby) === 'standby')
  );
}

/** Whether the plan fits the processes that are alive, and all its moves are over. */
export function isSettled(plan: Plan, alive: Announcement[]): boolean {
  const members = eligible(plan, alive);
  const holders = (log: string): number => alive.filter((one) => holdingOf(one, log)).length;
  const isSeatSettled = (seat: Seat): boolean =>
    isTaken(seat, alive) &&
    holders(seat.log) === (seat.standby === null ? 1 : 2) &&
    (seat.pin === null || seat.pin === seat.leader || !members.includes(seat.pin));
  return (
    members.length > 0 && members.join() === plan.members.join() && plan.seats.every(isSeatSettled)
  );
}
