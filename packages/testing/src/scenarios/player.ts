import { FileError, placed } from '@parkett/files/errors';
import { Script, type Expectation, type Step } from '@parkett/files/scenarios';
import { canReread, readLines, type Lines } from '@parkett/files/text';
import { compare } from './compare.js';
import { History } from './history.js';
import { Refs } from './refs.js';
import type { Pending, PlayedEvent, Stage } from './stage.js';

export interface Scenario {
  path: string;
  lines: AsyncIterable<Lines> | Iterable<Lines>;
  /** If false, no events are kept for an `expect`, and memory stays level. */
  mayExpect: boolean;
}

export interface Failure {
  line: number;
  instrument: string;
  differences: string[];
}

export interface Audience {
  event(event: PlayedEvent): void;
  failure(failure: Failure): void;
  /** Asked before each step: a promise holds the player back until it resolves. */
  ready?(): Pending;
  /** Once true, the rest of the scenario is not played. */
  readonly gone?: boolean;
}

export interface Tally {
  steps: number;
  expects: number;
  failures: number;
}

async function mayExpect(path: string): Promise<boolean> {
  if (!(await canReread(path))) return true;
  try {
    for await (const { lines } of readLines(path)) {
      // JSON can spell any letter as an escape.
      if (lines.some((line) => line.includes('expect') || line.includes('\\u00'))) return true;
    }
  } catch (error) {
    // The player meets the same fault, after the lines that stand before it.
    if (!(error instanceof FileError)) throw error;
  }
  return false;
}

export async function scenarioInFile(path: string): Promise<Scenario> {
  return { path, mayExpect: await mayExpect(path), lines: readLines(path) };
}

export function scenarioInText(path: string, text: string): Scenario {
  return { path, mayExpect: true, lines: [{ first: 1, lines: text.split('\n') }] };
}

class Player {
  readonly tally: Tally = { steps: 0, expects: 0, failures: 0 };
  private readonly script = new Script();
  private readonly history = new History();
  private readonly refs = new Refs();

  constructor(
    private readonly scenario: Scenario,
    private readonly stage: Stage,
    private readonly audience: Audience,
  ) {
    stage.onEvent = (event) => {
      this.refs.hear(event);
      if (scenario.mayExpect) this.history.record(event, event.line);
      audience.event(event);
    };
  }

  async playLines({ first, lines }: Lines): Promise<void> {
    let line = first - 1;
    try {
      for (const text of lines) {
        line++;
        const step = this.script.read(text);
        if (!step) continue;
        this.tally.steps++;
        const ready = this.audience.ready?.();
        if (ready) await ready;
        if (this.audience.gone) return;
        for (const member of step.newMembers) await this.stage.register(member);
        const played = this.playStep(step, line);
        if (played) await played;
      }
    } catch (error) {
      throw placed(error, this.scenario.path, line);
    }
  }

  private playStep(step: Step, line: number): Pending {
    if (step.kind === 'command') {
      this.refs.resolve(step.command, line, this.script.instrument);
      return this.stage.submit(step.command, line);
    }
    if (step.kind === 'expect') return this.check(step.expectation, line);
    return this.stage.direct(step.directive, line) ?? undefined;
  }

  private async check(expected: Expectation, line: number): Promise<void> {
    const { instrument, bids, asks } = expected;
    const depth = bids || asks ? undefined : 1;
    const book = instrument === undefined ? undefined : await this.stage.book(instrument, depth);
    const happened = this.history.take([instrument, book?.instrument ?? instrument]);
    const differences = compare(expected, happened, book);
    this.tally.expects++;
    if (differences.length === 0) return;
    this.tally.failures++;
    this.audience.failure({ line, instrument: instrument ?? 'the venue', differences });
  }
}

/** Plays a scenario to its end, past failed expectations. An unusable line throws a `FileError`. */
export async function play(scenario: Scenario, stage: Stage, audience: Audience): Promise<Tally> {
  const player = new Player(scenario, stage, audience);
  try {
    for await (const lines of scenario.lines) {
      await player.playLines(lines);
      if (audience.gone) break;
    }
  } catch (error) {
    // What was sent before the unusable line has happened, so its events are still owed.
    if (error instanceof FileError) await stage.finish();
    throw error;
  }
  await stage.finish();
  return player.tally;
}
