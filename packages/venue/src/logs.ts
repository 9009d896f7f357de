/** The control log's name, and the producer id under which it forwards to the partitions. */
export const CONTROL = 'control';

/** A partition's log is named by its number. */
export function partitionLogs(partitions: number): string[] {
  return Array.from({ length: partitions }, (_, partition) => String(partition));
}

export function allLogs(partitions: number): string[] {
  return [CONTROL, ...partitionLogs(partitions)];
}
