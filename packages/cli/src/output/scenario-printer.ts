import { counted, nameOf } from '@parkett/files/errors';
import {
  play,
  type Audience,
  type Failure,
  type Pending,
  type PlayedEvent,
  type Scenario,
  type Stage,
} from '@parkett/testing';
import { describeEvent } from './describe-event.js';
import { Output } from './output.js';

export interface PrintOptions {
  json?: boolean;
  /** Whether to stop when nobody reads the output any more. */
  stopUnread?: boolean;
  /** Holds a step back until it is due. */
  pace?: () => Pending;
}

/** Events go to standard output, and failed expectations to standard error. */
class Printer implements Audience {
  readonly output = new Output();
  readonly errors = new Output(process.stderr);

  constructor(
    private readonly path: string,
    private readonly options: PrintOptions,
  ) {}

  get gone(): boolean {
    return this.output.closed && this.options.stopUnread === true;
  }

  event(event: PlayedEvent): void {
    if (this.options.json) this.output.line(JSON.stringify(event));
    else this.output.line(`${String(event.line).padStart(5)}  ${describeEvent(event)}`);
  }

  failure({ line, instrument, differences }: Failure): void {
    this.output.push();
    this.errors.line(`${nameOf(this.path)}: line ${line}: expect failed for ${instrument}`);
    for (const difference of differences) this.errors.line(`  ${difference}`);
    this.errors.push();
  }

  ready(): Pending {
    return this.output.full || this.errors.full ? this.flush() : this.options.pace?.();
  }

  private async flush(): Promise<void> {
    await Promise.all([this.output.flush(), this.errors.flush(), this.options.pace?.()]);
  }
}

/** Plays a scenario as `run` and `send` do, and sets the exit code to 1 if an `expect` fails. */
export async function playAndPrint(
  scenario: Scenario,
  stage: Stage,
  options: PrintOptions,
): Promise<void> {
  const printer = new Printer(scenario.path, options);
  const { output, errors } = printer;
  try {
    const { steps, expects, failures } = await play(scenario, stage, printer);
    if (steps === 0) errors.line(`note: ${nameOf(scenario.path)} holds no commands`);
    if (failures > 0) {
      process.exitCode = 1;
      errors.line(`${failures} of ${counted(expects, 'expectation')} failed`);
    } else if (expects > 0 && !options.json) {
      output.line(`${counted(expects, 'expectation')} met`);
    }
  } finally {
    await output.flush();
    await errors.flush();
  }
}
