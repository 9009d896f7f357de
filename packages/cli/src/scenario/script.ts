import { idSchema } from '@parkett/protocol';
import { BadInput } from '../files/file-error.js';
import { parseObject } from '../files/json.js';
import { isBlank } from '../files/lines.js';
import { readDirective, type Directive } from './directives.js';
import { readExpectation, type Expectation } from './expectation.js';

export type RawCommand = Record<string, unknown>;

export type Step = { newMembers: readonly string[] } & (
  | { kind: 'command'; command: RawCommand }
  | { kind: 'directive'; directive: Directive }
  | { kind: 'expect'; expectation: Expectation }
);

const DEFAULT_MEMBER = 'M1';

/** The commands that a member gives. The others are the operator's own. */
const MEMBER_OPS = new Set<unknown>([
  'order',
  'modify',
  'cancel',
  'quote',
  'mass-cancel',
  'cross-request',
]);
const INSTRUMENT_OPS = new Set([...MEMBER_OPS, 'phase', 'book', 'corporate-action', 'expect']);
const MEMBER_FIELDS = [
  'provider',
  'bestExecutor',
  'buyer',
  'seller',
  'respondents',
  'designatedSponsors',
  'marketMakers',
];

const NOBODY: readonly string[] = [];

/** Reads the lines of one scenario in order, and fills in what each takes from those before it. */
export class Script {
  private instrument: unknown;
  private readonly members = new Set<unknown>();

  /** The step in a line, or undefined for a blank line or a comment. */
  read(text: string): Step | undefined {
    const trimmed = text.trim();
    if (isBlank(trimmed) || trimmed.startsWith('#')) return undefined;
    const raw = parseObject(trimmed);
    this.addDefaults(raw);
    if (raw.op === 'expect') {
      return { kind: 'expect', expectation: readExpectation(raw), newMembers: NOBODY };
    }
    const directive = readDirective(raw);
    const newMembers = this.findNewMembers(raw);
    if (directive) return { kind: 'directive', directive, newMembers };
    return { kind: 'command', command: raw, newMembers };
  }

  private addDefaults(raw: RawCommand): void {
    const { op } = raw;
    if (op === 'instrument') this.instrument = raw.id;
    if (raw.member === undefined && (MEMBER_OPS.has(op) || op === 'disconnect')) {
      raw.member = DEFAULT_MEMBER;
    }
    if (raw.instrument !== undefined || !INSTRUMENT_OPS.has(op)) return;
    // Without this, a `phase` line that forgot its instrument would move the whole market.
    if (this.instrument === undefined) {
      throw new BadInput(`${op} needs instrument, because no line before it defines one`);
    }
    raw.instrument = this.instrument;
  }

  private findNewMembers(raw: RawCommand): readonly string[] {
    const plain = raw.op === 'order' || raw.op === 'cancel' || raw.op === 'modify';
    if (plain && this.members.has(raw.member)) return NOBODY;
    const named = [raw.member, ...MEMBER_FIELDS.flatMap((field) => raw[field])];
    if (raw.op === 'token') named.push(raw.id);
    const found: string[] = [];
    for (const name of named) {
      // A name that is no id is left for the command's own check, which says what is wrong.
      if (name === undefined || this.members.has(name)) continue;
      if (!idSchema.safeParse(name).success) continue;
      this.members.add(name);
      found.push(name as string);
    }
    return found;
  }
}
