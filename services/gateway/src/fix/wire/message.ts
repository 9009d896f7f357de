import { FIELDS, type FieldName } from '../dictionary/fields.js';

/** A received message, or an entry of one of its repeating groups. */
export class Message {
  private readonly firstValues = new Map<number, string>();

  constructor(
    readonly tags: number[],
    readonly values: string[],
    /** Its length on the wire. */
    readonly bytes = 0,
  ) {
    for (let index = tags.length - 1; index >= 0; index--) {
      this.firstValues.set(tags[index]!, values[index]!);
    }
  }

  get type(): string {
    return this.values[2]!;
  }

  /** Its MsgSeqNum, or NaN. */
  get number(): number {
    const text = this.get('MsgSeqNum') ?? '';
    return /^\d{1,15}$/.test(text) ? Number(text) : NaN;
  }

  get hasRepeats(): boolean {
    return this.firstValues.size < this.tags.length;
  }

  get(name: FieldName): string | undefined {
    return this.firstValues.get(FIELDS[name].tag);
  }

  has(tag: number): boolean {
    return this.firstValues.has(tag);
  }

  isSet(name: FieldName): boolean {
    return this.get(name) === 'Y';
  }

  /** A group's entries. Each begins with the tag that follows the count, as the first one does. */
  group(count: FieldName): Message[] {
    const { tags, values } = this;
    const first = tags.indexOf(FIELDS[count].tag) + 1;
    if (first === 0 || Number(this.get(count)) === 0) {
      return [];
    }
    const starts: number[] = [];
    for (let at = first; at >= 0 && at < tags.length; at = tags.indexOf(tags[first]!, at + 1)) {
      starts.push(at);
    }
    return starts.map((start, index) => {
      const end = starts[index + 1];
      return new Message(tags.slice(start, end), values.slice(start, end));
    });
  }
}
