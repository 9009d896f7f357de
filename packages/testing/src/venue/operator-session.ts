import type { Gateway, Peer, Session } from '@parkett/gateway';
import {
  LOGOFF_REASONS,
  type GatewayMessage,
  type LogoffReason,
  type Report,
} from '@parkett/schema';

/** The session behind `send`. It needs no socket, so it is ready at once after a reset. */
export class OperatorSession implements Peer {
  private readonly session: Session;
  private readonly waiting = new Map<unknown, (answer: Report | Error) => void>();
  private count = 0;

  constructor(gateway: Gateway, token: string) {
    this.session = gateway.logOn(this, { op: 'logon', token, reports: 'none' });
  }

  request(command: object): Promise<Report> {
    const requestId = ++this.count;
    return new Promise((resolve, reject) => {
      this.waiting.set(requestId, (answer) =>
        answer instanceof Error ? reject(answer) : resolve(answer),
      );
      this.session.intake.push([{ ...command, requestId }]);
    });
  }

  send(message: GatewayMessage): void {
    const { requestId, cursor: _cursor, ...answer } = message as Report;
    // Through JSON, so that it is what any other client would get.
    this.waiting.get(requestId)?.(JSON.parse(JSON.stringify(answer)) as Report);
    this.waiting.delete(requestId);
  }

  close(reason: LogoffReason, message: string = LOGOFF_REASONS[reason].meaning): void {
    this.waiting.forEach((settle) =>
      settle(new Error(`the command has had no answer: ${message}`)),
    );
    this.waiting.clear();
    this.session.disconnect();
  }

  setReading(): void {}

  async drained(): Promise<void> {}
}
