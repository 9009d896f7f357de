import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { ROOT, tempFolder } from '../support/index.js';

// A sample is a backup, and the answers that the release which stored it gave about it.

const FOLDER = join(ROOT, 'test', 'formats');

export function readSample(name: string) {
  const unzip = (ending: string) => gunzipSync(readFileSync(join(FOLDER, `${name}.${ending}.gz`)));
  const backup = join(tempFolder(), `${name}.parkett`);
  writeFileSync(backup, unzip('parkett'));
  return { backup, stored: JSON.parse(unzip('json').toString()) };
}

/** It never writes over a sample. That of a released version must stay as it is. */
export function writeSample(name: string, backup: string, stored: object): void {
  const zip = (ending: string, data: Buffer | string) =>
    writeFileSync(join(FOLDER, `${name}.${ending}.gz`), gzipSync(data), { flag: 'wx' });
  zip('parkett', readFileSync(backup));
  zip('json', JSON.stringify(stored));
}
