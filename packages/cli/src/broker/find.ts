import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { messageOf, serverVersionProblem } from '@parkett/log';
import { UsageError } from '../errors.js';
import { checkPackagedBinary, fetchBroker, type FetchOptions } from './fetch.js';
import {
  BROKER_PACKAGE,
  BROKER_VERSION,
  PACKAGED_PLATFORM,
  RELEASES_URL,
  thisPlatform,
} from './release.js';

const ADVICE = 'set NATS_SERVER_BIN to a nats-server 2.11 or later, or pass --nats URL';

export interface Search extends FetchOptions {
  env: NodeJS.ProcessEnv;
  /** The binary in the optional package, if that is installed. */
  packaged: string | undefined;
  say(line: string): void;
}

function installedPackage(): string | undefined {
  try {
    const entry = createRequire(import.meta.url).resolve(BROKER_PACKAGE);
    return join(dirname(entry), 'bin', 'nats-server');
  } catch {
    return undefined;
  }
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function onPath(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}

function cachedFile({ env, platform }: Search): string {
  const cache = env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const folder = env.PARKETT_CACHE_DIR || join(cache, 'parkett');
  return resolve(folder, `nats-server-${BROKER_VERSION}-${platform}`);
}

async function versionProblem(file: string): Promise<string | undefined> {
  const output = await promisify(execFile)(file, ['--version'], { timeout: 10_000 }).then(
    ({ stdout }) => stdout,
    () => '',
  );
  const version = /nats-server\D*(\d+\.\d+\.\d+)/.exec(output)?.[1];
  if (version === undefined) {
    return `${file} does not answer --version as a nats-server does`;
  }
  const problem = serverVersionProblem(version);
  return problem && `${file}: ${problem}`;
}

async function named(name: string, env: NodeJS.ProcessEnv): Promise<string> {
  const file = isProgram(name) ? resolve(name) : onPath(name, env);
  const problem = file
    ? await versionProblem(file)
    : `there is no nats-server program at ${name}, which NATS_SERVER_BIN names`;
  if (file === undefined || problem !== undefined) {
    throw new UsageError(`${problem}; ${ADVICE}`);
  }
  return file;
}

/** Looks at NATS_SERVER_BIN, the package and the PATH, in that order, and else fetches a broker. */
export async function findBrokerBinary(given: Partial<Search> = {}): Promise<string> {
  const search: Search = {
    env: process.env,
    platform: thisPlatform(),
    releasesUrl: RELEASES_URL,
    packaged: installedPackage(),
    say: (line) => console.error(line),
    ...given,
  };
  if (search.env.NATS_SERVER_BIN) {
    return named(search.env.NATS_SERVER_BIN, search.env);
  }

  const cached = cachedFile(search);
  const pinned = [search.packaged, cached].find((file) => file !== undefined && isProgram(file));
  if (pinned !== undefined) {
    if (search.platform === PACKAGED_PLATFORM) {
      await checkPackagedBinary(pinned).catch((error: unknown) => {
        throw new UsageError(`${messageOf(error)}; delete it, or ${ADVICE}`);
      });
    }
    return pinned;
  }

  const system = onPath('nats-server', search.env);
  const problem = system ? await versionProblem(system) : 'No nats-server is installed';
  if (system !== undefined && problem === undefined) {
    return system;
  }
  search.say(`${problem}. Fetching nats-server ${BROKER_VERSION} once, into ${dirname(cached)}`);
  await fetchBroker(cached, search).catch((error: unknown) => {
    throw new UsageError(`could not fetch nats-server: ${messageOf(error)}; ${ADVICE}`);
  });
  return cached;
}
