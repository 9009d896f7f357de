import { createServer, type ServerResponse } from 'node:http';
import type { Registry } from 'prom-client';
import { listen } from './listen.js';

export interface HealthOptions {
  host: string;
  port: number;
  registry: Registry;
  isReady(): boolean;
  /** What is wrong, if a restart or an operator is needed. */
  problem?(): string | undefined;
}

export interface HealthServer {
  metricsUrl: string;
  close(): void;
}

function reply(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { 'content-type': type }).end(text);
}

/** Serves /metrics, /healthz and /readyz. */
export async function serveHealth(options: HealthOptions): Promise<HealthServer> {
  const { registry, isReady, problem } = options;
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0];
    if (path === '/metrics') {
      registry.metrics().then(
        (text) => reply(response, 200, text, registry.contentType),
        (error: unknown) => reply(response, 500, `${String(error)}\n`),
      );
    } else if (path === '/healthz') {
      const fault = problem?.();
      reply(response, fault === undefined ? 200 : 503, `${fault ?? 'ok'}\n`);
    } else if (path === '/readyz') {
      reply(response, isReady() ? 200 : 503, isReady() ? 'ready\n' : 'not ready\n');
    } else {
      reply(response, 404, 'not found; try /metrics, /healthz or /readyz\n');
    }
  });
  const url = await listen(server, options.host, options.port);
  return { metricsUrl: `${url}/metrics`, close: () => server.close().closeAllConnections() };
}
