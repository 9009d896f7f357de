import { FEED_PATH } from '@parkett/feed';
import { CANCEL_REASONS, LOGOFF_REASONS, REJECT_REASONS, SESSION_PATH } from '@parkett/schema';
import { fastify } from 'fastify';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createProgram } from '../../packages/cli/src/program.js';
import { addRoutes } from '../../services/market-data/src/routes.js';
import { scrapeTexts } from '../monitoring/scrape.js';
import { cleanUp, Venue, waitFor } from '../support/index.js';
import { expectRecorded, lostFrom, toText } from './record.js';
import { sdkTypes } from './sdk-types.js';

// What users' programs and scripts depend on, held against the files in recorded/.

test('a removal or a change is a loss, and an addition is none', () => {
  const recorded = toText([['flag'], ['side', 'buy'], ['side', 'sell']]);
  expect(lostFrom(recorded, 'flag: new\nmore\nside: buy | sell | short\n')).toEqual([]);
  expect(lostFrom(recorded, 'side: bid | sell\n')).toEqual(['flag', 'side: buy']);
});

test("the SDK's types", () => expectRecorded('sdk', sdkTypes()));

function* commandFacts(command, path) {
  yield [path];
  for (const alias of command.aliases()) yield [path, `alias ${alias}`];
  for (const [index, argument] of command.registeredArguments.entries()) {
    const name = `${path} argument ${index + 1}`;
    yield [name, argument.required ? 'required' : 'optional'];
    if (argument.variadic) yield [name, 'repeats'];
    yield* valueFacts(name, argument);
  }
  for (const option of command.options) {
    const name = `${path} ${option.long}`;
    yield [name, option.required ? 'value' : option.optional ? 'optional value' : 'switch'];
    yield [name, option.mandatory ? 'required' : 'optional'];
    if (option.short) yield [name, option.short];
    if (option.envVar) yield [name, `env ${option.envVar}`];
    yield* valueFacts(name, option);
  }
  for (const child of command.commands) yield* commandFacts(child, `${path} ${child.name()}`);
}

function* valueFacts(name, { argChoices = [], defaultValue }) {
  for (const choice of argChoices) yield [name, JSON.stringify(choice)];
  if (defaultValue !== undefined) yield [name, `default ${JSON.stringify(defaultValue)}`];
}

test("the command line's commands, arguments and flags", () =>
  expectRecorded('cli', commandFacts(createProgram(), 'parkett')));

test('the reason codes', () =>
  expectRecorded('reasons', [
    ...Object.keys(REJECT_REASONS).map((reason) => [`rejected ${reason}`]),
    ...CANCEL_REASONS.map((reason) => [`cancelled ${reason}`]),
    ...Object.keys(LOGOFF_REASONS).map((reason) => [`logged-off ${reason}`]),
  ]));

describe('a running venue', () => {
  const ROLES = [
    'enlight',
    'gateway',
    'market-data',
    'matcher',
    'nats',
    'post-trade',
    'risk',
    'tes',
  ];
  let venue;

  beforeAll(async () => {
    const sizes = ['--partitions', '1', '--matchers', '1', '--desks', '1', '--market-data', '1'];
    venue = await Venue.start(sizes);
    await waitFor('every role', async () => {
      const { processes } = await venue.status();
      return ROLES.every((wanted) => processes.some(({ role }) => role === wanted));
    });
  });
  afterAll(cleanUp);

  async function gatewayRoutes() {
    const { paths } = await (await fetch(`${venue.url}/v1/openapi.json`)).json();
    return Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, { security, parameters = [] }]) => {
        const name = `gateway ${method.toUpperCase()} ${path}`;
        const query = parameters.filter((parameter) => parameter.in === 'query');
        return [
          [name, security?.length === 0 ? 'open' : 'token'],
          ...query.map((parameter) => [name, `?${parameter.name}`]),
        ];
      }),
    );
  }

  function feedRoutes() {
    const routes = [];
    const app = fastify({ exposeHeadRoutes: false });
    app.addHook('onRoute', ({ method, url }) => void routes.push([`market-data ${method} ${url}`]));
    addRoutes(app, undefined);
    return routes;
  }

  /** These are in no document, so they are asked for. */
  async function otherRoutes() {
    const { processes } = await venue.status();
    const { metrics } = processes.find(({ role }) => role === 'gateway');
    const probes = ['/metrics', '/targets', '/livez', '/healthz', '/readyz'];
    const urls = [
      ['gateway GET /', venue.url],
      ...probes.map((path) => [`metrics GET ${path}`, new URL(path, metrics)]),
    ];
    const routes = [[`gateway WebSocket ${SESSION_PATH}`], [`market-data WebSocket ${FEED_PATH}`]];
    for (const [name, url] of urls) {
      if ((await fetch(url)).status !== 404) routes.push([name]);
    }
    return routes;
  }

  test('its routes', async () =>
    expectRecorded('routes', [
      ...(await gatewayRoutes()),
      ...feedRoutes(),
      ...(await otherRoutes()),
    ]));

  test("its metrics' names and types", async () => {
    const text = (await scrapeTexts(venue)).join('\n');
    const declared = [...text.matchAll(/^# TYPE (\S+) (\w+)$/gm)];
    await expectRecorded(
      'metrics',
      declared.map(([, name, type]) => [name, type]),
    );
  });
});
