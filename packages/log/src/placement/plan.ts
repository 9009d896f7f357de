export interface Assignment {
  log: string;
  leader: string | null;
  standby: string | null;
  /** The leader that an operator chose. It holds whenever that process is there. */
  pin: string | null;
}

/** Which process should lead each log, and which should stand by. */
export interface Plan {
  assignments: Assignment[];
  /** The processes among which the assignments were last evened out. */
  members: string[];
  /** Incarnations that an operator has told to give up their assignments. */
  drained: string[];
}

export const EMPTY_PLAN: Plan = { assignments: [], members: [], drained: [] };

type Role = 'leader' | 'standby';

/**
 * The plan for these processes, with as few moves as possible. Each group of logs is evened out by
 * itself, and only when the processes have changed, so that an operator's move moves nothing else.
 */
export function revise(plan: Plan, groups: string[][], members: string[]): Plan {
  const changed = members.join() !== plan.members.join();
  const assignments = groups.flatMap((logs) => {
    const before = logs.map(
      (log) =>
        plan.assignments.find((assignment) => assignment.log === log) ?? {
          log,
          leader: null,
          standby: null,
          pin: null,
        },
    );
    return reassign(before, members, changed);
  });
  return { assignments, members, drained: plan.drained };
}

function reassign(before: Assignment[], members: string[], evenOut: boolean): Assignment[] {
  const present = (...ids: (string | null)[]): string | null =>
    ids.find((id) => id !== null && members.includes(id)) ?? null;

  const assignments = before.map((assignment) => ({
    ...assignment,
    leader: present(assignment.pin, assignment.leader, assignment.standby),
  }));
  // An assignment that changes hands anyway is the cheapest to move, then one whose standby takes over.
  spread(assignments, 'leader', members, evenOut, (assignment, to) => {
    if (present(assignment.pin) !== null) {
      return Infinity;
    }
    const unmoved = assignment.leader === before[assignments.indexOf(assignment)]!.leader;
    return (unmoved ? 2 : 0) + (assignment.standby === to ? 0 : 1);
  });

  assignments.forEach((assignment, index) => {
    assignment.standby = present(
      ...[assignment.standby, before[index]!.leader].filter((id) => id !== assignment.leader),
    );
  });
  spread(assignments, 'standby', members, evenOut, (assignment, to) =>
    assignment.leader === to ? Infinity : 0,
  );
  return assignments;
}

/** Fills the empty assignments of a role, then moves assignments from the busiest to the idlest. */
function spread(
  assignments: Assignment[],
  role: Role,
  members: string[],
  evenOut: boolean,
  cost: (assignment: Assignment, to: string) => number,
): void {
  const load = (id: string | null): number =>
    assignments.filter((assignment) => assignment[role] === id).length;
  const idlestFirst = (): string[] => members.toSorted((a, b) => load(a) - load(b));

  for (const assignment of assignments) {
    assignment[role] ??= idlestFirst().find((id) => cost(assignment, id) < Infinity) ?? null;
  }
  const moveOne = (): boolean =>
    idlestFirst().some((to) => {
      const [assignment] = assignments
        .filter((assignment) => assignment[role] !== null && cost(assignment, to) < Infinity)
        .filter((assignment) => load(assignment[role]) > load(to) + 1)
        .sort((a, b) => load(b[role]) - load(a[role]) || cost(a, to) - cost(b, to));
      if (assignment !== undefined) {
        assignment[role] = to;
      }
      return assignment !== undefined;
    });
  while (evenOut && moveOne()) {
    // Each move lowers the sum of the squared loads, so this ends.
  }
}
