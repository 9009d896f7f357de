const LEAST_SLAB_BYTES = 16 * 1024;
const FRAMES_PER_SLAB = 4;
/** About a second of a busy stream. */
const MAX_SPARE_BYTES = 4 * 1024 * 1024;

/**
 * Memory for the frames of one stream, which is used again once they are stored. Frames wait for up
 * to half a second, so as garbage they would outlive young collections, and force a full one each second.
 */
export class FrameSpace {
  private slab = Buffer.alloc(0);
  private used = 0;
  /** Oldest first. It is kept only for an owner that releases frames. */
  private filled: { slab: Buffer<ArrayBuffer>; lastFrame: number }[] | undefined;
  private readonly spares: Buffer<ArrayBuffer>[] = [];
  private spareBytes = 0;

  /** Frames must come in the order of their numbers. */
  allocate(frame: number, size: number): Buffer {
    if (this.used + size > this.slab.length) {
      this.filled?.push({ slab: this.slab, lastFrame: frame - 1 });
      this.slab = this.nextSlab(size);
      this.used = 0;
    }
    return this.slab.subarray(this.used, (this.used += size));
  }

  /** Nothing reads the frames up to this one any more. */
  release(lastFrame: number): void {
    const filled = (this.filled ??= []);
    while (filled.length > 0 && filled[0]!.lastFrame <= lastFrame) {
      const { slab } = filled.shift()!;
      if (this.spareBytes + slab.length > MAX_SPARE_BYTES) continue;
      this.spares.push(slab);
      this.spareBytes += slab.length;
    }
  }

  private nextSlab(size: number): Buffer<ArrayBuffer> {
    for (let spare = this.spares.pop(); spare; spare = this.spares.pop()) {
      this.spareBytes -= spare.length;
      if (spare.length >= size) return spare;
    }
    return Buffer.allocUnsafeSlow(Math.max(FRAMES_PER_SLAB * size, LEAST_SLAB_BYTES));
  }
}
