import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EMPTY_PLAN, revise } from './plan.js';

const logsOf = (count) => [Array.from({ length: count }, (_, log) => String(log))];
const loads = (plan, role) =>
  plan.members.map((id) => plan.assignments.filter((s) => s[role] === id).length);
const moved = (before, after) =>
  after.assignments.filter(
    (assignment, index) => assignment.leader !== before.assignments[index].leader,
  );

test('through any joins and departures, leaders stay even and few of them move', () => {
  const members = fc.subarray(['a', 'b', 'c', 'd', 'e', 'f'], { minLength: 1 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 24 }),
      fc.array(members, { minLength: 2 }),
      (count, steps) => {
        let plan = revise(EMPTY_PLAN, logsOf(count), steps[0]);
        for (const alive of steps) {
          const next = revise(plan, logsOf(count), alive);
          const led = loads(next, 'leader');
          expect(Math.max(...led) - Math.min(...led)).toBeLessThanOrEqual(1);
          for (const { leader, standby } of next.assignments) {
            expect(alive).toContain(leader);
            expect(alive.length > 1 ? alive.filter((id) => id !== leader) : [null]).toContain(
              standby,
            );
          }
          // The fewest moves leave the larger shares with those who already lead the most.
          const had = loads({ ...plan, members: alive }, 'leader').sort((a, b) => b - a);
          const shares = led.sort((a, b) => b - a);
          const kept = had.reduce((sum, load, index) => sum + Math.min(load, shares[index]), 0);
          expect(moved(plan, next).length).toBe(count - kept);
          expect(revise(next, logsOf(count), alive)).toEqual(next);
          plan = next;
        }
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test("a dead leader's partitions go to their standbys where that is even", () => {
  const plan = revise(EMPTY_PLAN, logsOf(8), ['a', 'b']);
  const next = revise(plan, logsOf(8), ['b']);
  expect(moved(plan, next).map(({ leader }) => leader)).toEqual(['b', 'b', 'b', 'b']);
});

test('a pin moves one partition only, and holds again when its matcher is back', () => {
  const plan = revise(EMPTY_PLAN, logsOf(8), ['a', 'b']);
  const assignments = plan.assignments.map((assignment) =>
    assignment.log === '0' ? { ...assignment, pin: 'b' } : assignment,
  );
  const pinned = revise({ ...plan, assignments }, logsOf(8), ['a', 'b']);
  expect(moved(plan, pinned)).toEqual([{ log: '0', leader: 'b', standby: 'a', pin: 'b' }]);

  const without = revise(pinned, logsOf(8), ['a']);
  expect(without.assignments[0].leader).toBe('a');
  expect(revise(without, logsOf(8), ['a', 'b']).assignments[0].leader).toBe('b');
});
