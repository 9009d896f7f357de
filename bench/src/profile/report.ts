import { mkdirSync, writeFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import { figure } from '../spread.js';
import type { RoleProcess } from '../usage.js';
import { sourceOf } from './sampler.js';

export interface RoleProfile extends RoleProcess {
  readonly profile: Profiler.Profile;
}

/** In the form that `node --cpu-prof` writes, and Chrome's developer tools open. */
export function saveProfiles(folder: string, profiles: readonly RoleProfile[]): void {
  mkdirSync(folder, { recursive: true });
  const counts = new Map<string, number>();
  for (const { role, profile } of profiles) {
    counts.set(role, (counts.get(role) ?? 0) + 1);
    writeFileSync(join(folder, `${role}-${counts.get(role)}.cpuprofile`), JSON.stringify(profile));
  }
}

/** The functions in which most of the busy samples were taken, not counting what they called. */
export function hottestFunctions(profiles: readonly RoleProfile[], count: number): string[] {
  const hits = new Map<string, number>();
  let busy = 0;
  for (const { callFrame, hitCount = 0 } of profiles.flatMap(({ profile }) => profile.nodes)) {
    if (callFrame.functionName === '(idle)') continue;
    const source = sourceOf(callFrame).replace(/.*node_modules\//, '');
    const name = `${callFrame.functionName || '(anonymous)'}  ${source}`;
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
    busy += hitCount;
  }
  return [...hits]
    .sort((a, b) => b[1] - a[1])
    .slice(0, count)
    .map(([name, own]) => `${figure((100 * own) / busy, 1).padStart(8)}%  ${name}`);
}
