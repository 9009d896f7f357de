import type { Announcement } from '@parkett/log';

export interface TargetGroup {
  targets: string[];
  labels: Record<string, string>;
}

/** The processes as Prometheus's HTTP service discovery wants them. */
export function targetsOf(processes: Announcement[]): TargetGroup[] {
  return processes.map(({ id, role, metrics }) => ({
    targets: [new URL(metrics).host],
    // The id outlives a restart under `up`, and the port does not.
    labels: { instance: id, role },
  }));
}
