import type { Desk, DeskName, DeskPorts } from '@parkett/protocol';

export const CREATE_DESK: Record<DeskName, (ports: DeskPorts) => Desk> = {
  risk: idle,
  tes: idle,
  enlight: idle,
};

function idle(): Desk {
  return { work() {}, nextTimerMs: () => undefined, snapshot: () => [], restore() {} };
}
