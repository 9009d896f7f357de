import type { Clock } from '@parkett/log';
import { MAX_MESSAGE_BYTES, type Reader } from '../outbox/fix-socket.js';
import type { FixOutbox } from '../outbox/outbox.js';
import type { NumberRanges } from '../store/number-ranges.js';
import type { Frame } from '../wire/framer.js';
import type { Message } from '../wire/message.js';
import { checkLogon } from './logon.js';
import type { SessionParts } from './parts.js';
import { Sequencer, type Counterpart } from './sequencer.js';

const MAX_QUEUED_RESENDS = 20;

/** Takes a session's messages from the member, and lets them wait while it can't act on them. */
export class MemberSide implements Reader, Counterpart {
  readonly member: string;
  readonly target: string;
  readonly outbox: FixOutbox;
  readonly sequencer = new Sequencer(this);
  private holds = 0;
  private intakeHasRoom = true;
  private resends = 0;

  constructor(private readonly parts: SessionParts) {
    this.member = parts.start.logon.get('SenderCompID')!;
    this.target = parts.start.logon.get('TargetCompID')!;
    this.outbox = parts.outbox;
  }

  get received(): NumberRanges {
    return this.parts.standing.received;
  }

  get takesInput(): boolean {
    return this.parts.lifetime.state === 'open' && this.holds === 0 && this.intakeHasRoom;
  }

  get clock(): Clock {
    return this.parts.clock;
  }

  onFrame(frame: Frame): void {
    if (frame === 'too-large') {
      this.logOut(`a message may have at most ${MAX_MESSAGE_BYTES} bytes`);
    } else if (frame !== 'garbled') {
      this.parts.lifetime.guarded(() => this.sequencer.receive(frame));
    }
  }

  onApplication(message: Message): void {
    this.parts.application.receive(message);
  }

  onResendRequest(from: number, to: number): void {
    const sent = this.outbox.resend(from, to).then(() => void this.resends--);
    if (++this.resends > MAX_QUEUED_RESENDS) {
      this.hold(sent);
    }
  }

  onReset(logon: Message): void {
    const problem = checkLogon(logon, this.clock);
    if (problem !== undefined) {
      return this.logOut(problem);
    }
    const reset = (): Promise<void> => {
      this.parts.answerLogon(logon, true);
      this.sequencer.begin(logon);
      return this.outbox.save();
    };
    this.hold(this.parts.application.allAnswered().then(reset));
  }

  onLogout(): void {
    this.hold(this.parts.application.allAnswered().then(() => this.logOut()));
  }

  /** What waits to be stored is left to the next connection, which can send it as new. */
  onClosed(): void {
    const { lifetime } = this.parts;
    if (lifetime.state === 'open' && this.outbox.isEmpty) {
      this.parts.advanceCursors();
      lifetime.end(this.outbox.save());
    } else if (lifetime.state !== 'ended') {
      lifetime.end();
    }
  }

  logOut(text?: string): void {
    this.parts.lifetime.logOut(text);
  }

  /** No message is taken until the task is done. */
  hold(task: Promise<void>): void {
    this.holds++;
    task.then(
      () => {
        this.holds--;
        this.readOn();
      },
      (error: unknown) => this.parts.lifetime.fail(error),
    );
  }

  setReading(reading: boolean): void {
    if (reading && !this.intakeHasRoom) {
      queueMicrotask(() => this.readOn());
    }
    this.intakeHasRoom = reading;
  }

  private readOn(): void {
    if (this.takesInput) {
      this.parts.lifetime.guarded(() => this.sequencer.takeAhead());
      this.parts.start.line.read();
    }
  }
}
