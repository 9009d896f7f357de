import type { Client } from '@parkett/client';
import { UsageError } from '@parkett/files/errors';
import type { CommandInput, PublicRejected, Report } from '@parkett/schema';

/** The venue's messages serve every client, so they name no command of this one. */
const NEXT_STEPS = new Map([
  [
    'unknown-instrument',
    'letter case counts, and "parkett instruments import" or "parkett send" lists new ones',
  ],
  [
    'unknown-member',
    '"parkett member list" shows the members, and "parkett member add" admits one',
  ],
  ['unknown-schedule', '"parkett schedule load" defines one'],
]);

export function rejectionError({ message, reason }: PublicRejected): UsageError {
  const next = NEXT_STEPS.get(reason);
  return new UsageError(`${message} (${reason})${next ? `; ${next}` : ''}`);
}

/** Sends commands without waiting for each answer, and still in their order. */
export class Pipeline {
  private unanswered = 0;
  private asked = 0;
  private failure: Error | undefined;
  private readonly onDrained: (() => void)[] = [];

  constructor(private readonly client: Client) {}

  /** For commands on one instrument, which keep their order. Resolves when there is room for more. */
  push(command: CommandInput): Promise<void> {
    if (this.failure) throw this.failure;
    this.unanswered++;
    this.client.send(command).then(this.answered, this.failed);
    return this.client.ready();
  }

  /**
   * Sends a command and awaits its answer. Commands for the whole venue take another way than
   * orders and could overtake them, so all that was pushed is answered first.
   */
  async ask(command: CommandInput): Promise<Report> {
    if (this.unanswered > 0) await new Promise<void>((resolve) => this.onDrained.push(resolve));
    if (this.failure) throw this.failure;
    // A name of text keeps these apart from the numbers that callers give to theirs.
    return this.client.send({ requestId: `asked-${++this.asked}`, ...command });
  }

  /** Like `ask`, where a rejection leaves no way to go on. */
  async demand(command: CommandInput): Promise<Report> {
    const answer = await this.ask(command);
    if (answer.event === 'rejected') throw rejectionError(answer);
    return answer;
  }

  /** The answers to commands that all take the same way through the venue, in their order. */
  async askAll(commands: CommandInput[]): Promise<Report[]> {
    const answers: Promise<Report>[] = [];
    for (const command of commands) {
      const answer = this.ask(command);
      // A failure is thrown by `Promise.all` below, which is reached only later.
      answer.catch(() => {});
      answers.push(answer);
      await this.client.ready();
    }
    return Promise.all(answers);
  }

  /** Like `askAll`, where a rejection is an error. Resolves after the commands' events. */
  async demandAll(commands: CommandInput[]): Promise<void> {
    const rejected = (await this.askAll(commands)).find((answer) => answer.event === 'rejected');
    await this.finish();
    if (rejected) throw rejectionError(rejected);
  }

  /** Resolves after every event of every command so far. */
  async finish(): Promise<void> {
    await this.demand({ op: 'sync' });
  }

  private readonly answered = (): void => {
    if (--this.unanswered === 0) for (const resolve of this.onDrained.splice(0)) resolve();
  };

  private readonly failed = (error: Error): void => {
    this.failure ??= error;
    this.answered();
  };
}
