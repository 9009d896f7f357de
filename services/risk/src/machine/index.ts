import { DeskMachine } from '@parkett/desk';
import { RiskDesk } from './risk-desk.js';

export function createRiskMachine(partitions: number): DeskMachine {
  return new DeskMachine('risk', partitions, (ports) => new RiskDesk(ports));
}
