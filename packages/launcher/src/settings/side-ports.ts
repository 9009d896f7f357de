import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '@parkett/files/errors';
import { listenProblem, requireFreePort } from './ports.js';
import { writePrivateFile } from './private-file.js';

/** From the default port, these give FIX its customary 9878, market data 9911, ETI 9940, metrics 9464. */
export const FIX_OFFSET = 2478;
export const MARKET_DATA_OFFSET = 2511;
export const ETI_OFFSET = 2540;
const METRICS_OFFSET = 2064;

/** From here on the system hands ports to outgoing connections, which may take one in a restart. */
const FIRST_EPHEMERAL = 32_768;
const FIRST_PICKED = 20_000;
export const HIGHEST_PORT = 65_535;
const MAX_PICKS = 100;
const FILE = 'ports.json';

/** One port for each gateway, and for each market-data process. */
export interface SidePorts {
  fix: number[];
  eti: number[];
  marketData: number[];
  /** Only the first gateway's, where Prometheus finds all the others. */
  metrics: number[];
}

export interface SidePortWishes {
  host: string;
  /** One for each gateway. */
  ports: number[];
  /** The first ones, if the operator chose them. */
  fixPort: number | undefined;
  etiPort?: number | undefined;
  marketDataPort: number | undefined;
  metricsPort: number | undefined;
  marketData: number;
}

/** The first of the wished ports that is free, or else any. */
export async function pickPort(
  host: string,
  wishes: unknown[],
  taken = new Set<number>(),
): Promise<number> {
  const picks = Array.from({ length: MAX_PICKS }, () => randomInt(FIRST_PICKED, FIRST_EPHEMERAL));
  for (const port of [...wishes, ...picks]) {
    const usable = typeof port === 'number' && Number.isInteger(port) && port > 0;
    if (usable && port < FIRST_EPHEMERAL && !taken.has(port)) {
      taken.add(port);
      if ((await listenProblem(host, port)) === undefined) {
        return port;
      }
    }
  }
  return 0;
}

function portsFrom(first: number | undefined, count: number): number[] {
  return first === undefined ? [] : Array.from({ length: count }, (_, index) => first + index);
}

function wishedPorts(wishes: SidePortWishes): SidePorts {
  return {
    fix: portsFrom(wishes.fixPort, wishes.ports.length),
    eti: portsFrom(wishes.etiPort, wishes.ports.length),
    marketData: portsFrom(wishes.marketDataPort, wishes.marketData),
    metrics: portsFrom(wishes.metricsPort, 1),
  };
}

/** Refuses, by its flag, a port that the operator chose and that can't be had. */
export async function checkWishes(wishes: SidePortWishes): Promise<void> {
  const { fix, eti, marketData, metrics } = wishedPorts(wishes);
  const byFlag = {
    '--port': wishes.ports,
    '--fix-port': fix,
    '--eti-port': eti,
    '--market-data-port': marketData,
    '--metrics-port': metrics,
  };
  const flags = new Map<number, string>();
  for (const [flag, ports] of Object.entries(byFlag)) {
    for (const port of ports) {
      if (port > HIGHEST_PORT) {
        throw new UsageError(
          `${ports.length} processes need ports past ${HIGHEST_PORT}; lower ${flag}`,
        );
      }
      if (flags.has(port)) {
        throw new UsageError(`${flags.get(port)} and ${flag} both need port ${port}`);
      }
      flags.set(port, flag);
    }
  }
  await Promise.all([...flags].map(([port, flag]) => requireFreePort(wishes.host, port, flag)));
}

function readLast(file: string, port: number): Partial<SidePorts> {
  try {
    const last = JSON.parse(readFileSync(file, 'utf8')) as SidePorts & { port: number };
    return last.port === port ? last : {};
  } catch {
    return {};
  }
}

/** Members' FIX engines have the port in their settings, so a venue keeps the ports that it had. */
export async function chooseSidePorts(data: string, wishes: SidePortWishes): Promise<SidePorts> {
  const { host, ports } = wishes;
  const port = ports[0]!;
  const file = join(data, FILE);
  const last = readLast(file, port);
  const chosen: SidePorts = wishedPorts(wishes);
  const taken = new Set([...ports, ...Object.values(chosen).flat()]);
  const fill = async (kind: keyof SidePorts, count: number, offset: number): Promise<void> => {
    for (let index = chosen[kind].length; index < count; index++) {
      chosen[kind].push(await pickPort(host, [last[kind]?.[index], port + offset + index], taken));
    }
  };
  await fill('fix', ports.length, FIX_OFFSET);
  await fill('marketData', wishes.marketData, MARKET_DATA_OFFSET);
  await fill('metrics', 1, METRICS_OFFSET);
  await fill('eti', ports.length, ETI_OFFSET);
  writePrivateFile(file, `${JSON.stringify({ port, ...chosen })}\n`);
  return chosen;
}
