import { render } from '../wire/encode.js';
import { SOH } from '../wire/framer.js';
import { fixTimeOf } from '../wire/values.js';
import type { OutboxOptions } from './outbox.js';

interface Range {
  generation: number;
  from: number;
  to: number;
}

/** Sends stored messages again at the reader's pace, and a gap fill for each run of the others. */
export async function resend(
  { journal, line, route, clock }: OutboxOptions,
  { generation, from, to }: Range,
): Promise<void> {
  const again = (number: number, stored: string, firstSentMs = clock.nowMs()): string => {
    const bodyStart = stored.indexOf(SOH) + 1;
    // The gateway that sent it first may have a clock that is ahead.
    const nowMs = Math.max(clock.nowMs(), firstSentMs);
    const header = render({
      MsgSeqNum: number,
      PossDupFlag: 'Y',
      SendingTime: fixTimeOf(nowMs),
      OrigSendingTime: fixTimeOf(firstSentMs),
    });
    return stored.slice(0, bodyStart) + route + header + stored.slice(bodyStart);
  };
  let next = from;
  const fillUpTo = (number: number): string[] =>
    number > next
      ? [again(next, render({ MsgType: '4', GapFillFlag: 'Y', NewSeqNo: number }))]
      : [];

  for await (const { head, messages, timeMs } of journal.batchesFrom(generation, from)) {
    await line.drained();
    const texts: string[] = [];
    messages.forEach((stored, index) => {
      const number = head.nextOut - messages.length + index;
      if (stored !== null && number >= from && number <= to) {
        texts.push(...fillUpTo(number), again(number, stored, timeMs));
        next = number + 1;
      }
    });
    line.write(texts);
    if (head.nextOut > to || line.closed) {
      break;
    }
  }
  line.write(fillUpTo(to + 1));
}
