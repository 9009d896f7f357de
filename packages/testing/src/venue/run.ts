import { runInFolder } from '@parkett/launcher/supervisor';
import { readCertificate, readSettings } from '@parkett/service';
import { openVenue, type Opening } from './open.js';
import type { TestVenue } from './types.js';

/** `parkett up --virtual`. Resolves once it has been told to stop. */
export function runVenue(
  data: string,
  opening: Opening,
  onOpen: (venue: TestVenue) => void,
): Promise<void> {
  const ca = readCertificate(readSettings({ ...opening.settings, nats: '' }))?.ca;
  return runInFolder(data, ca, (token) => openVenue({ ...opening, token }), onOpen);
}
