// A member that sends the workload through the SDK of one build.
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Client } from '@parkett/client';
import { childSettings, serve } from '../serve.js';
import { atFixedRate, oneAtATime, saturateFor, type Target } from './drive.js';
import { WINDOW, type SessionLoad } from './load.js';
import { Workload } from './workload.js';

export interface SdkLoadSettings {
  sdk: string;
  urls: string[];
  token: string;
  instruments: string[];
}

/** A session would not outlast a pause of its venue, so each turn has its own. */
const { sdk, urls, token, instruments } = await childSettings<SdkLoadSettings>();
const { connect } = (await import(pathToFileURL(sdk).href)) as typeof import('@parkett/client');
const workload = new Workload(instruments);
let client: Client;
const target: Target = { workload, send: (command) => client.send(command) };

serve({
  async logOn() {
    client = await connect({ url: urls, token, window: WINDOW });
  },
  logOff: () => client.close(),
  async saturate(durationMs) {
    const before = workload.count;
    const perSecond = await saturateFor(target, durationMs);
    return { commands: workload.count - before, perSecond };
  },
  oneAtATime: (durationMs) => oneAtATime(target, durationMs),
  async atRate(perSecond, durationMs) {
    const latencies: number[] = [];
    await atFixedRate(target, perSecond, sleep(durationMs), (ms) => latencies.push(ms));
    return latencies;
  },
} satisfies SessionLoad);
