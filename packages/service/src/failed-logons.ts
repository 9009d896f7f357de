const WINDOW_MS = 60_000;
const MAX_ADDRESSES = 10_000;

/** Counts each address's failed logons in the minute since its first. */
export class FailedLogons {
  /** Oldest first. */
  private readonly byAddress = new Map<string, { count: number; sinceMs: number }>();

  constructor(
    readonly perMinute: number,
    private readonly nowMs: () => number,
  ) {}

  /** Seconds until the address may fail again, or 0 if it has tries left. */
  waitSeconds(address: string): number {
    const { count = 0, sinceMs = 0 } = this.byAddress.get(address) ?? {};
    const leftMs = Math.max(sinceMs + WINDOW_MS - this.nowMs(), 0);
    return count < this.perMinute ? 0 : Math.ceil(leftMs / 1000);
  }

  note(address: string): void {
    const nowMs = this.nowMs();
    for (const [oldest, { sinceMs }] of this.byAddress) {
      if (nowMs < sinceMs + WINDOW_MS && this.byAddress.size < MAX_ADDRESSES) {
        break;
      }
      this.byAddress.delete(oldest);
    }
    const { count = 0, sinceMs = nowMs } = this.byAddress.get(address) ?? {};
    this.byAddress.set(address, { count: count + 1, sinceMs });
  }
}
