import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readAscii } from '@parkett/files/ascii';
import { makeToken } from '@parkett/reference';
import { lockFolder } from '../processes/folder-lock.js';
import { Lifetime } from '../processes/lifetime.js';
import { DATA_FILES } from '../settings/data-folder.js';
import { writePrivateFile } from '../settings/private-file.js';

/** The one in the data folder, which is made if there is none. */
export function operatorTokenIn(data: string): string {
  const file = join(data, DATA_FILES.operatorToken);
  const token = (existsSync(file) && readAscii(file).trim()) || makeToken();
  writePrivateFile(file, `${token}\n`);
  return token;
}

/** Tells other commands where the venue is. Once it stops, another may take those addresses. */
export function publish(lifetime: Lifetime, file: string, content: object): void {
  writePrivateFile(file, `${JSON.stringify(content)}\n`);
  lifetime.defer(() => rmSync(file, { force: true }));
}

/** Runs a venue in this process until a signal ends it, where other commands find it by its data folder. */
export async function runInFolder<Venue extends { url: string; close(): Promise<void> }>(
  data: string,
  ca: string | undefined,
  open: (token: string) => Promise<Venue>,
  onOpen: (venue: Venue) => void,
): Promise<void> {
  const lifetime = new Lifetime();
  await lifetime.run(async () => {
    lifetime.defer(await lockFolder(data));
    const venue = await open(operatorTokenIn(data));
    lifetime.defer(() => venue.close());
    publish(lifetime, join(data, DATA_FILES.venue), { urls: [venue.url], ca });
    onOpen(venue);
    await lifetime.interrupted;
  });
}
