import {
  dataFolder,
  ETI_OFFSET,
  FIX_OFFSET,
  MARKET_DATA_OFFSET,
  pickPort,
} from '@parkett/launcher/settings';
import { runVenue } from '@parkett/testing/run';

export interface VirtualOptions {
  data?: string | undefined;
  host?: string;
  port: number;
  fixPort?: number;
  etiPort?: number;
  marketDataPort?: number;
  clock?: string;
  seed?: number;
  pace?: number;
  json?: true;
}

export async function upVirtual(
  options: VirtualOptions,
  settings: Record<string, string>,
): Promise<void> {
  const { host = '127.0.0.1', port, clock, seed, pace } = options;
  const beside = async (offset: number): Promise<number> => port && pickPort(host, [port + offset]);
  const ports = {
    port: String(port),
    fixPort: String(options.fixPort ?? (await beside(FIX_OFFSET))),
    etiPort: String(options.etiPort ?? (await beside(ETI_OFFSET))),
  };
  const marketDataPort = options.marketDataPort ?? (await beside(MARKET_DATA_OFFSET));
  const data = dataFolder(options);
  const opening = { clock, seed, pace, marketDataPort, settings: { ...settings, ...ports } };
  await runVenue(data, opening, ({ url, endpoints, token, now }) => {
    const time = now.toISOString();
    console.log(
      options.json
        ? JSON.stringify({ event: 'ready', urls: [url], data, endpoints, token, time })
        : [
            `Parkett's test venue is open at ${url}, with FIX at ${endpoints.fix} and ETI at ${endpoints.eti}`,
            `Market time is ${time}, and ${pace ? `runs at ${pace} times the real pace` : 'moves with the command clock'}.`,
            `The operator's token is in ${data}. Nothing else is kept.`,
            'Ctrl-C stops the venue.',
          ].join('\n'),
    );
  });
}
