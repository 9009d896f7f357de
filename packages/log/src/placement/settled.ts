import type { Assignment, Plan } from './plan.js';
import { replicaOf, type Announcement } from './presence.js';

/** The processes that should hold assignments. If all are drained or leaving, they carry on regardless. */
export function eligible(plan: Plan, alive: Announcement[]): string[] {
  const staying = alive.filter((process) => !process.leaving);
  const willing = staying.filter((process) => !plan.drained.includes(process.incarnation));
  const chosen = [willing, staying, alive].find((processes) => processes.length > 0) ?? [];
  return chosen.map((process) => process.id);
}

/** Whether the assignment's leader leads, and its standby is hot. No move helps a log that is damaged. */
export function isTaken({ log, leader, standby }: Assignment, alive: Announcement[]): boolean {
  const isIn = (id: string | null, state: string): boolean => {
    const replica = replicaOf(
      alive.find((process) => process.id === id),
      log,
    );
    return replica?.state === state || replica?.damage !== undefined;
  };
  return isIn(leader, 'leader') && (standby === null || isIn(standby, 'standby'));
}

/** Whether the plan fits the processes that are alive, and all its moves are over. */
export function isSettled(plan: Plan, alive: Announcement[]): boolean {
  const members = eligible(plan, alive);
  const holders = (log: string): number => alive.filter((one) => replicaOf(one, log)).length;
  const isAssignmentSettled = (assignment: Assignment): boolean =>
    isTaken(assignment, alive) &&
    holders(assignment.log) === (assignment.standby === null ? 1 : 2) &&
    (assignment.pin === null ||
      assignment.pin === assignment.leader ||
      !members.includes(assignment.pin));
  return (
    members.length > 0 &&
    members.join() === plan.members.join() &&
    plan.assignments.every(isAssignmentSettled)
  );
}
