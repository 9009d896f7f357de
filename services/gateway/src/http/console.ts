import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SESSION_PATH } from '@parkett/schema';
import type { FastifyInstance } from 'fastify';
import { endpointsOf } from '../endpoints.js';
import type { Gateway } from '../session/gateway.js';

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.woff2', 'font/woff2'],
]);

const NO_CONSOLE = `This is a Parkett gateway. Its console has not been built; run \`npm run build\`.
Members connect by WebSocket to ${SESSION_PATH}. GET /readyz tells whether orders are taken.
`;

/** On every answer: no other site may frame it, embed it or guess its type. */
const GUARDS = {
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'x-frame-options': 'DENY',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

/** The page may load only its own files, and talk only to this gateway and to market data. */
function policy(feeds: Iterable<string>): string {
  const origins = [...feeds].flatMap((origin) => [origin, origin.replace(/^http/, 'ws')]);
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "font-src 'self'",
    ["connect-src 'self'", ...origins].join(' '),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The bundle is in dist/chunks/ or in dist/, and the console in dist/console/. */
function findConsole(): string | undefined {
  const here = dirname(fileURLToPath(import.meta.url));
  return [here, dirname(here)]
    .map((folder) => join(folder, 'console'))
    .find((folder) => existsSync(join(folder, 'index.html')));
}

/** Each file is read at the start and gets a route of its own, so no request names a path. */
export async function addConsole(app: FastifyInstance, gateway: Gateway): Promise<void> {
  app.addHook('onRequest', (_, reply, done) => {
    reply.headers(GUARDS);
    done();
  });
  const folder = findConsole();
  if (folder === undefined) {
    app.get('/', async () => NO_CONSOLE);
    return;
  }
  // A page that loads while market data restarts must be allowed to reach it afterwards.
  let lastFeeds: string[] = [];
  const noteFeeds = (): void => {
    const { feeds } = endpointsOf(gateway);
    lastFeeds = feeds.length > 0 ? feeds : lastFeeds;
  };
  gateway.presence.onChange(() => lastFeeds.length === 0 && noteFeeds());

  for (const name of (await readdir(folder)).filter((file) => TYPES.has(extname(file)))) {
    const content = await readFile(join(folder, name));
    const etag = `"${createHash('sha256').update(content).digest('base64url')}"`;
    app.get(name === 'index.html' ? '/' : `/${name}`, ({ headers }, reply) => {
      noteFeeds();
      reply.type(TYPES.get(extname(name))!).headers({
        'content-security-policy': policy(lastFeeds.map((url) => new URL(url).origin)),
        'cache-control': 'no-cache',
        etag,
      });
      return headers['if-none-match'] === etag ? reply.status(304).send() : reply.send(content);
    });
  }
}
