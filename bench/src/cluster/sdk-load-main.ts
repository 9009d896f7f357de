// A member that sends the workload through the SDK of one build.
import { pathToFileURL } from 'node:url';
import { childSettings, serve } from '../serve.js';
import { WINDOW } from './drive.js';
import { loadOn } from './load.js';
import { Workload } from './workload.js';

export interface SdkLoadSettings {
  sdk: string;
  urls: string[];
  token: string;
  instruments: string[];
}

const { sdk, urls, token, instruments } = childSettings<SdkLoadSettings>();
const { connect } = (await import(pathToFileURL(sdk).href)) as typeof import('@parkett/client');
const client = await connect({ url: urls, token, window: WINDOW });
serve(loadOn({ workload: new Workload(instruments), send: (command) => client.send(command) }));
