import { isDesk } from '@parkett/schema';
import type { LogLink } from '../links/log-link.js';
import type { Account } from '../shares/account.js';
import type { Release } from '../shares/slots.js';

import type { Tally } from '../shares/intake-share.js';

/** Something that has to wait before it can be sent. It resolves when the next may follow. */
export interface Step {
  readonly isQuery?: boolean;
  run(): Promise<void>;
}

class StepQueue {
  private readonly steps: [Step, onDone: (() => void)[]][] = [];
  /** How many of them are no queries. */
  commands = 0;

  constructor(private readonly onFault: (error: unknown) => void) {}

  get length(): number {
    return this.steps.length;
  }

  add(step: Step): void {
    this.commands += Number(!step.isQuery);
    if (this.steps.push([step, []]) === 1) void this.work();
  }

  /** Resolves once the steps that it has now are done. */
  async done(): Promise<void> {
    const last = this.steps.at(-1);
    if (last) await new Promise<void>((resolve) => last[1].push(resolve));
  }

  private async work(): Promise<void> {
    while (this.steps.length > 0) {
      const [step, onDone] = this.steps[0]!;
      await step.run().catch(this.onFault);
      this.steps.shift();
      this.commands -= Number(!step.isQuery);
      onDone.forEach((resolve) => resolve());
    }
  }
}

/**
 * One session's way into one log. It keeps the session's commands and queries there in order, so what
 * waits in it holds up nothing that is for another log. Most orders find it clear, and go straight through.
 */
export class Lane {
  /** Commands that have been sent to the log. */
  unanswered = 0;
  /** False until the log knows the session's epoch, and the session gets that log's reports. */
  isOpen = true;
  /** The session has been logged off. */
  isShut = false;
  private readonly steps: StepQueue;
  /** The kill switch has a queue of its own. */
  private readonly urgent: StepQueue;
  private readonly slots: Release[] = [];
  private readonly isDesk: boolean;
  private readonly tally: Tally;
  private onAnswered: (() => void) | undefined;

  constructor(
    readonly link: LogLink,
    private readonly account: Account,
    onFault: (error: unknown) => void,
  ) {
    this.isDesk = isDesk(link.log);
    this.tally = account.intake.tallyOf(link.log);
    this.steps = new StepQueue(onFault);
    this.urgent = new StepQueue(onFault);
  }

  get isClear(): boolean {
    return this.isOpen && this.steps.length === 0;
  }

  /** All that it holds or has sent. */
  get load(): number {
    return this.unanswered + this.steps.length + this.urgent.length;
  }

  get holdsCommands(): boolean {
    return this.steps.commands > 0;
  }

  add(step: Step): void {
    const urgentDone = this.urgent.length > 0 ? this.urgent.done() : undefined;
    this.steps.add(urgentDone ? { ...step, run: () => urgentDone.then(step.run) } : step);
  }

  /** It keeps its place for as long as `patience` lasts, and then overtakes the others. */
  addUrgent(step: Step, patience: () => Promise<void>): void {
    const turn = this.steps.length > 0 ? Promise.race([this.steps.done(), patience()]) : undefined;
    this.urgent.add(turn ? { run: () => turn.then(step.run) } : step);
  }

  /** Resolves once all that it holds now is in the log's batch, or has its answer. */
  sent(): Promise<void> {
    if (this.isClear) return Promise.resolve();
    return new Promise((resolve) => this.add({ run: async () => resolve() }));
  }

  /** Holds all that comes until then. */
  openAfter(opened: Promise<void>): void {
    this.isOpen = false;
    this.add({ isQuery: true, run: () => opened.then(() => void (this.isOpen = true)) });
  }

  /** A command has gone into the log's batch. Its slot is given back with an answer. */
  onSent(slot?: Release): void {
    this.unanswered++;
    this.count(1);
    if (slot) this.slots.push(slot);
  }

  /** The command that was sent last counts for so many more against its member's pace, until an answer comes. */
  weigh(more: number): void {
    if (more === 0) return;
    this.count(more);
    this.slots.push(() => this.count(-more));
  }

  /** False if none was awaited: the answer may be to a command of the session's last connection. */
  onAnswer(): boolean {
    if (this.unanswered === 0) return false;
    this.unanswered--;
    this.count(-1);
    if (this.slots.length > 0) this.slots.shift()!();
    if (this.unanswered === 0) this.noteAnswered();
    return true;
  }

  /** Resolves once all that has been sent has its answer. */
  async answered(): Promise<void> {
    if (this.unanswered === 0) return;
    await new Promise<void>((resolve) => (this.onAnswered = resolve));
  }

  shut(): void {
    this.isShut = true;
    this.count(-this.unanswered);
    this.unanswered = 0;
    if (!this.isDesk) this.slots.splice(0).forEach((release) => release());
    this.noteAnswered();
  }

  private noteAnswered(): void {
    this.onAnswered?.();
    this.onAnswered = undefined;
  }

  private count(change: number): void {
    if (this.isDesk) this.account.countQueued(this.link.log, change);
    else this.account.intake.count(this.tally, change);
  }
}
