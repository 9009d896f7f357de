import { deskRole } from '@parkett/desk';
import { serveMachines, type Running, type Service } from '@parkett/service';
import { createEnlightMachine } from './machine/index.js';

export async function startEnlight(service: Service): Promise<Running> {
  return serveMachines(
    service,
    deskRole('enlight', () => createEnlightMachine(service.firstPartitions)),
  );
}
