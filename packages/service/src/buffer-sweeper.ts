import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** V8 starts a full collection after about four times as much. */
const SWEEP_BYTES = 4 * 1024 * 1024;
const LOOK_MS = 10;
/**
 * V8 counts buffers towards a heap's growth. A small heap would so have a full collection with each
 * large output, in every process at once. Up to this size it may grow further between two.
 */
const SMALL_HEAP_BYTES = 96 * 1024 * 1024;

/**
 * Orders pass through a service as buffers, and hardly as objects. So the young generation seldom
 * fills, and V8 would free the buffers by full collections, several times a second. A young
 * collection frees them too, in a small part of the time.
 */
export class BufferSweeper {
  private readonly collect: (options: { type: 'minor' }) => void;
  private lookedMs = 0;
  /** The least that buffers have taken since the last sweep. */
  private leastBytes = Infinity;

  private growthPercent = 0;

  /** A larger `smallHeapGrowthPercent` trades memory for fewer full collections. */
  constructor(private readonly smallHeapGrowthPercent: number) {
    setFlagsFromString('--expose-gc');
    // So little survives that waiting for helper threads takes longer than the work.
    setFlagsFromString('--no-parallel-scavenge');
    this.collect = runInNewContext('gc');
  }

  /** For each read from the broker, which is what sets a service to work. So an idle one needs no timer. */
  onRead(): void {
    const nowMs = performance.now();
    if (nowMs - this.lookedMs < LOOK_MS) return;
    this.lookedMs = nowMs;
    const { external_memory: held, used_heap_size: used } = getHeapStatistics();
    this.setGrowth(used < SMALL_HEAP_BYTES ? this.smallHeapGrowthPercent : 0);
    this.leastBytes = Math.min(this.leastBytes, held);
    if (held - this.leastBytes < SWEEP_BYTES) return;
    this.leastBytes = Infinity;
    this.collect({ type: 'minor' });
  }

  /** With 0, V8 chooses. */
  private setGrowth(percent: number): void {
    if (percent === this.growthPercent) return;
    setFlagsFromString(`--heap-growing-percent=${(this.growthPercent = percent)}`);
  }
}
