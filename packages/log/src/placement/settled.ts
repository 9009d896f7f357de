import type { Assignment, Plan } from './plan.js';
import { replicaOf, type Announcement } from './presence.js';

/** The processes that should hold assignments. If all are drained or leaving, they carry on regardless. */
export function eligible(plan: Plan, alive: Announcement[]): string[] {
  const staying = alive.filter((process) => !process.leaving);
  const willing = staying.filter((process) => !plan.drained.includes(process.incarnation));
  const chosen = [willing, staying, alive].find((processes) => processes.length > 0) ?? [];
  return chosen.map((process) => process.id);
}

/** Whether the assignment's leader leads, and its standby is hot. */
export function isTaken(assignment: Assignment, alive: Announcement[]): boolean {
  const stateOf = (id: string | null): string | undefined =>
    replicaOf(
      alive.find((process) => process.id === id),
      assignment.log,
    )?.state;
  return (
    stateOf(assignment.leader) === 'leader' &&
    (assignment.standby === null || stateOf(assignment.standby) === 'standby')
  );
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
