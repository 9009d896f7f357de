import { deskRole } from '@parkett/desk';
import { serveMachines, type Running, type Service } from '@parkett/service';
import { createRiskMachine } from './machine/index.js';

export async function startRisk(service: Service): Promise<Running> {
  return serveMachines(
    service,
    deskRole('risk', () => createRiskMachine(service.firstPartitions)),
  );
}
