import { firstWhere } from '@parkett/market';

/** Puts `X-TES2` before `X-TES10`. */
export function compareRefs(one: string, other: string): number {
  return one.length - other.length || Number(one > other) - Number(one < other);
}

/** Names a viewer's list of one instrument, or of all. */
export function listKey(viewer: string, instrument = ''): string {
  return `${viewer}\n${instrument}`;
}

export function listKeysOf(viewers: readonly string[], instrument: string): string[] {
  return [...new Set(viewers)].flatMap((viewer) => [listKey(viewer), listKey(viewer, instrument)]);
}

function placeAfter(refs: string[], ref: string): number {
  return firstWhere(refs, (one) => compareRefs(one, ref) > 0);
}

/** Sorted lists of refs, so that a page starts anywhere without a look at the rest. */
export class RefLists {
  private readonly lists = new Map<string, string[]>();

  add(keys: string[], ref: string): void {
    for (const key of keys) {
      const refs = this.lists.get(key) ?? [];
      const at = placeAfter(refs, ref);
      if (refs[at - 1] !== ref) refs.splice(at, 0, ref);
      this.lists.set(key, refs);
    }
  }

  remove(keys: string[], ref: string): void {
    for (const key of keys) {
      const refs = this.lists.get(key) ?? [];
      const at = placeAfter(refs, ref) - 1;
      if (refs[at] === ref) refs.splice(at, 1);
      if (refs.length === 0) this.lists.delete(key);
    }
  }

  clear(): void {
    this.lists.clear();
  }

  *after(key: string, ref: string): Iterable<string> {
    const refs = this.lists.get(key) ?? [];
    for (let at = placeAfter(refs, ref); at < refs.length; at++) yield refs[at]!;
  }
}
