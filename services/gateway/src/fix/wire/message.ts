import { FIELDS, type FieldName } from '../dictionary/fields.js';

const FEW_TAGS = 32;
const TAGS = new Map(Object.entries(FIELDS).map(([name, { tag }]) => [name, tag]));

/** A received message, or an entry of one of its repeating groups. */
export class Message {
  private knownNumber: number | undefined = undefined;

  constructor(
    readonly tags: number[],
    readonly values: string[],
    /** Its length on the wire. */
    readonly bytes = 0,
  ) {}

  get type(): string {
    return this.values[2]!;
  }

  /** Its MsgSeqNum, or NaN. */
  get number(): number {
    if (this.knownNumber !== undefined) return this.knownNumber;
    const text = this.get('MsgSeqNum') ?? '';
    return (this.knownNumber = /^\d{1,15}$/.test(text) ? Number(text) : NaN);
  }

  get hasRepeats(): boolean {
    const { tags } = this;
    if (tags.length > FEW_TAGS) return new Set(tags).size < tags.length;
    for (let index = 1; index < tags.length; index++) {
      if (this.indexOf(tags[index]!) < index) return true;
    }
    return false;
  }

  get(name: FieldName): string | undefined {
    return this.at(TAGS.get(name)!);
  }

  /** The first value of this tag. */
  at(tag: number): string | undefined {
    const index = this.indexOf(tag);
    return index < 0 ? undefined : this.values[index];
  }

  has(tag: number): boolean {
    return this.indexOf(tag) >= 0;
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

  /** Most messages have so few tags that a search is quicker than an index. */
  private indexOf(tag: number): number {
    const { tags } = this;
    for (let index = 0; index < tags.length; index++) if (tags[index] === tag) return index;
    return -1;
  }
}
