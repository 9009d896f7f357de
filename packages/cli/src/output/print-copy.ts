import { counted } from '@parkett/files/errors';
import type { Contents } from '@parkett/launcher/backup';
import { formatTime } from '@parkett/schema';

/** Says what a backup or a restore has copied. */
export function printCopy(verb: string, file: string, contents: Contents, json = false): void {
  const time = formatTime(contents.timeMs);
  const { partitions } = contents.manifest;
  const messages = contents.spans.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  const size = `${counted(partitions, 'partition')}, ${counted(messages, 'message')}`;
  console.log(
    json
      ? JSON.stringify({ file, time, partitions, messages })
      : `${verb} ${file}: the venue as of ${time} (${size})`,
  );
}
