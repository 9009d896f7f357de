import { DESKS } from '@parkett/schema';

/** The control log's name, which is also its producer id in the other logs. */
export const CONTROL = 'control';

/** A partition's log is named by its number, and a desk's by its name. */
export function partitionLogs(partitions: number): string[] {
  return Array.from({ length: partitions }, (_, partition) => String(partition));
}

/** The logs that take members' commands and give them reports. */
export function reportingLogs(partitions: number): string[] {
  return [...partitionLogs(partitions), ...DESKS];
}

/** The logs whose machines make trades. */
export function tradingLogs(partitions: number): string[] {
  return reportingLogs(partitions).filter(makesTrades);
}

export function makesTrades(log: string): boolean {
  return log !== CONTROL && log !== 'risk';
}

export function allLogs(partitions: number): string[] {
  return [CONTROL, ...reportingLogs(partitions)];
}
