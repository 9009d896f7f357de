export interface Seat {
  log: string;
  leader: string | null;
  standby: string | null;
  /** The leader that an operator chose. It holds whenever that process is there. */
  pin: string | null;
}

/** Which process should lead each log, and which should stand by. */
export interface Plan {
  seats: Seat[];
  /** The processes among which the seats were last evened out. */
  members: string[];
  /** Incarnations that an operator has told to give up their seats. */
  drained: string[];
}

export const EMPTY_PLAN: Plan = { seats: [], members: [], drained: [] };

type Role = 'leader' | 'standby';

/**
 * The plan for these processes, with as few moves as possible. Each group of logs is evened out by
 * itself, and only when the processes have changed, so that an operator's move moves nothing else.
 */
export function revise(plan: Plan, groups: string[][], members: string[]): Plan {
  const changed = members.join() !== plan.members.join();
  const seats = groups.flatMap((logs) => {
    const before = logs.map(
      (log) =>
        plan.seats.find((seat) => seat.log === log) ?? {
          log,
          leader: null,
          standby: null,
          pin: null,
        },
    );
    return reseat(before, members, changed);
  });
  return { seats, members, drained: plan.drained };
}

function reseat(before: Seat[], members: string[], evenOut: boolean): Seat[] {
  const present = (...ids: (string | null)[]): string | null =>
    ids.find((id) => id !== null && members.includes(id)) ?? null;

  const seats = before.map((seat) => ({
    ...seat,
    leader: present(seat.pin, seat.leader, seat.standby),
  }));
  // A seat that changes hands anyway is the cheapest to move, then one whose standby takes over.
  spread(seats, 'leader', members, evenOut, (seat, to) => {
    if (present(seat.pin) !== null) {
      return Infinity;
    }
    const unmoved = seat.leader === before[seats.indexOf(seat)]!.leader;
    return (unmoved ? 2 : 0) + (seat.standby === to ? 0 : 1);
  });

  seats.forEach((seat, index) => {
    seat.standby = present(
      ...[seat.standby, before[index]!.leader].filter((id) => id !== seat.leader),
    );
  });
  spread(seats, 'standby', members, evenOut, (seat, to) => (seat.leader === to ? Infinity : 0));
  return seats;
}

/** Fills the empty seats of a role, then moves seats from the busiest to the idlest. */
function spread(
  seats: Seat[],
  role: Role,
  members: string[],
  evenOut: boolean,
  cost: (seat: Seat, to: string) => number,
): void {
  const load = (id: string | null): number => seats.filter((seat) => seat[role] === id).length;
  const idlestFirst = (): string[] => members.toSorted((a, b) => load(a) - load(b));

  for (const seat of seats) {
    seat[role] ??= idlestFirst().find((id) => cost(seat, id) < Infinity) ?? null;
  }
  const moveOne = (): boolean =>
    idlestFirst().some((to) => {
      const [seat] = seats
        .filter((seat) => seat[role] !== null && cost(seat, to) < Infinity)
        .filter((seat) => load(seat[role]) > load(to) + 1)
        .sort((a, b) => load(b[role]) - load(a[role]) || cost(a, to) - cost(b, to));
      if (seat !== undefined) {
        seat[role] = to;
      }
      return seat !== undefined;
    });
  while (evenOut && moveOne()) {
    // Each move lowers the sum of the squared loads, so this ends.
  }
}
