import { createServer, type ServerResponse } from 'node:http';
import type { Announcement } from '@parkett/log';
import type { Registry } from 'prom-client';
import { listen } from './listen.js';
import { targetsOf } from './metrics/targets.js';

export interface HealthOptions {
  host: string;
  port: number;
  registry: Registry;
  isReady(): boolean;
  /** What is wrong, if a restart or an operator is needed. */
  problem?(): string | undefined;
  /** All of the venue's processes, if this one is to tell Prometheus of them. */
  processes?(): Announcement[] | undefined;
}

export interface HealthServer {
  metricsUrl: string;
  close(): void;
}

function reply(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { 'content-type': type }).end(text);
}

/** After an error Prometheus keeps the targets that it has, which an empty list would drop. */
function replyWithTargets(response: ServerResponse, processes: Announcement[] | undefined): void {
  if (processes === undefined) {
    reply(response, 503, 'only a gateway that has started lists the targets\n');
  } else {
    reply(response, 200, JSON.stringify(targetsOf(processes)), 'application/json');
  }
}

/** Serves /metrics, /livez, /healthz and /readyz, and on a gateway /targets. */
export async function serveHealth(options: HealthOptions): Promise<HealthServer> {
  const { registry, isReady, problem } = options;
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0];
    if (path === '/metrics') {
      registry.metrics().then(
        (text) => reply(response, 200, text, registry.contentType),
        (error: unknown) => reply(response, 500, `${String(error)}\n`),
      );
    } else if (path === '/targets') {
      replyWithTargets(response, options.processes?.());
    } else if (path === '/livez') {
      // A restart for one stopped replica would take the process's other logs down with it.
      reply(response, 200, 'alive\n');
    } else if (path === '/healthz') {
      const fault = problem?.();
      reply(response, fault === undefined ? 200 : 503, `${fault ?? 'ok'}\n`);
    } else if (path === '/readyz') {
      reply(response, isReady() ? 200 : 503, isReady() ? 'ready\n' : 'not ready\n');
    } else {
      reply(response, 404, 'not found; try /metrics, /livez, /healthz or /readyz\n');
    }
  });
  const url = await listen(server, options.host, options.port);
  return { metricsUrl: `${url}/metrics`, close: () => server.close().closeAllConnections() };
}
