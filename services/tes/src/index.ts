import { deskRole } from '@parkett/desk';
import { serveMachines, type Running, type Service } from '@parkett/service';
import { createTesMachine } from './machine/index.js';

export async function startTes(service: Service): Promise<Running> {
  return serveMachines(
    service,
    deskRole('tes', () => createTesMachine(service.firstPartitions)),
  );
}
