/** A job that stands in some lines, by their names. */
export interface Queued {
  readonly lines: string[];
}

/** Lines of jobs, oldest first. A job may run once it is the first in all of its lines. */
export class JobLines<Job extends Queued> {
  /** Oldest first. */
  readonly all = new Set<Job>();
  private readonly byName = new Map<string, Set<Job>>();

  has(line: string): boolean {
    return this.byName.has(line);
  }

  /** The names of the lines with jobs in them that start so. */
  namesUnder(prefix: string): string[] {
    return [...this.byName.keys()].filter((name) => name.startsWith(prefix)).sort();
  }

  add(job: Job): void {
    this.all.add(job);
    for (const name of job.lines)
      this.byName.set(name, (this.byName.get(name) ?? new Set<Job>()).add(job));
  }

  isFirst(job: Job): boolean {
    return job.lines.every((name) => this.firstOf(name) === job);
  }

  /** Gives the jobs whose turn has come with that. */
  remove(job: Job): Job[] {
    this.all.delete(job);
    for (const name of job.lines) {
      const line = this.byName.get(name)!;
      line.delete(job);
      if (line.size === 0) this.byName.delete(name);
    }
    const next = new Set(job.lines.flatMap((name) => this.firstOf(name) ?? []));
    return [...next].filter((one) => this.isFirst(one));
  }

  private firstOf(name: string): Job | undefined {
    return this.byName.get(name)?.values().next().value;
  }
}
