import { isDesk } from '@parkett/schema';
import { ControlMachine } from './control/control-machine.js';
import { DeskMachine } from './desk/desk-machine.js';
import { CREATE_DESK } from './desk/desks.js';
import { CONTROL } from './logs.js';
import type { MailingMachine } from './mail/mail.js';
import { PartitionMachine } from './partition/partition-machine.js';

export function createMachine(log: string, partitions: number): MailingMachine {
  if (isDesk(log)) {
    return new DeskMachine(log, partitions, CREATE_DESK[log]);
  }
  return log === CONTROL ? new ControlMachine(partitions) : new PartitionMachine();
}
