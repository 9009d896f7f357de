import { COMMANDS, idSchema, OPS, traitsOf, type CommandSpec, type Op } from '@parkett/schema';
import { BadInput } from '../errors/file-error.js';
import { parseObject } from '../text/json.js';
import { isBlank } from '../text/lines.js';
import { readDirective, type Directive } from './directives.js';
import { readExpectation, type Expectation } from './expectation.js';

export type RawCommand = Record<string, unknown>;

export type Step = { newMembers: readonly string[] } & (
  | { kind: 'command'; command: RawCommand }
  | { kind: 'directive'; directive: Directive }
  | { kind: 'expect'; expectation: Expectation }
);

const DEFAULT_MEMBER = 'M1';

/** A member gives it, or it is for the risk service, and so about one. */
function needsMember(op: Op): boolean {
  const { operator, desk } = traitsOf(op);
  return operator === 'member' || desk === 'risk';
}

/** It must have an instrument, or would otherwise act on the whole market. */
function needsInstrument(op: Op): boolean {
  const { shape } = (COMMANDS[op] as CommandSpec).schema;
  return traitsOf(op).onMarket || shape.instrument?.safeParse(undefined).success === false;
}

const MEMBER_OPS = new Set<unknown>([...OPS.filter(needsMember), 'disconnect']);
const INSTRUMENT_OPS = new Set<unknown>([...OPS.filter(needsInstrument), 'expect']);
const MEMBER_FIELDS = [
  'provider',
  'bestExecutor',
  'onBehalfOf',
  'buyer',
  'seller',
  'respondents',
  'smartRespondents',
  'counterparty',
  'enteredBy',
  'clearer',
  'of',
  'designatedSponsors',
  'marketMakers',
];

const NOBODY: readonly string[] = [];

/** Events need no instrument, so an `expect` of nothing else can stand before the first one. */
function isOfVenue({ op: _op, events, ...others }: RawCommand): boolean {
  return events !== undefined && Object.keys(others).length === 0;
}

/** Reads the lines of one scenario in order, and fills in what each takes from those before it. */
export class Script {
  /** The one last defined. */
  instrument: unknown;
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
    if ((op === 'instrument-change' || op === 'delist') && raw.instrument === undefined)
      raw.id ??= this.instrument;
    if (raw.member === undefined && MEMBER_OPS.has(op)) {
      raw.member = DEFAULT_MEMBER;
    }
    if (raw.instrument !== undefined || !INSTRUMENT_OPS.has(op)) return;
    if (raw.product !== undefined && traitsOf(op)?.onProduct) return;
    if (this.instrument === undefined && op === 'expect' && isOfVenue(raw)) return;
    // Without this, a `phase` line that forgot its instrument would move the whole market.
    if (this.instrument === undefined) {
      throw new BadInput(`${op} needs instrument, because no line before it defines one`);
    }
    raw.instrument = this.instrument;
  }

  private findNewMembers(raw: RawCommand): readonly string[] {
    const plain = traitsOf(raw.op)?.frequent && raw.onBehalfOf === undefined;
    if (plain && this.members.has(raw.member)) return NOBODY;
    const named = [raw.member, ...MEMBER_FIELDS.flatMap((field) => raw[field])];
    if (raw.op === 'token' || raw.op === 'password') named.push(raw.id);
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
