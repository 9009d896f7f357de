import { COMMANDS, OPS, traitsOf, type Op } from '@parkett/schema';
import type { FastifyInstance } from 'fastify';
import { KEY_HEADER, keySchema } from '../idempotency.js';
import { FAILURES } from '../statuses.js';
import { answerSchemas, answerTo, mayBeHeld } from './answers.js';
import { joined, ref, toJsonSchema, without, type JsonSchema } from './json-schema.js';
import { documented, type RouteDoc } from './route-doc.js';

interface Route extends RouteDoc {
  method: string;
  url: string;
}

const LINES = { 'application/jsonl': { schema: { type: 'string' } } };

const nameOf = (op: Op): string => `${joined(op)}Command`;
const json = (schema: JsonSchema): object => ({ 'application/json': { schema } });

function whoMayGive(op: Op): string {
  const { roles, operator } = traitsOf(op);
  const users = roles.length > 0 ? `Roles: ${roles.join(', ')}.` : "It is the operator's alone.";
  const forMember = operator === 'member' ? ' The operator names the `member` to act for.' : '';
  return `The command \`${op}\`. ${users}${forMember}`;
}

function parametersOf(schema: JsonSchema, place: 'path' | 'query'): object[] {
  return Object.entries(schema.properties ?? {}).map(([name, field]) => ({
    name,
    in: place,
    required: place === 'path' || (schema.required ?? []).includes(name),
    schema: field,
  }));
}

/** Where the fields go: those that the path does not name are the body's, or else the query's. */
function requestOf({ method, url, command, body, query }: Route): object {
  const own = command === undefined || command === 'any' ? undefined : COMMANDS[command].schema;
  const source = own ?? body ?? query;
  const fields = source ? toJsonSchema(source) : {};
  const inPath = [...url.matchAll(/:(\w+)/g)].map(([, name]) => name!);
  const pathFields = inPath.map((name) => [name, fields.properties?.[name] ?? { type: 'string' }]);
  const parameters = parametersOf({ properties: Object.fromEntries(pathFields) }, 'path');
  if (command !== undefined && !traitsOf(command)?.query) {
    parameters.push({ $ref: '#/components/parameters/IdempotencyKey' });
  }
  if (command === 'any') {
    const content = json({ oneOf: OPS.map((op) => ref(nameOf(op))) });
    return { parameters, requestBody: { required: true, content } };
  }
  if (source === undefined || method === 'GET' || method === 'DELETE') {
    return {
      parameters: [...parameters, ...parametersOf(without(fields, ['op', ...inPath]), 'query')],
    };
  }
  const schema = without(fields, inPath, ['op']);
  const required = schema.required!.length > 0;
  return { parameters, requestBody: { required, content: json(schema) } };
}

function contentOf({ url, command, answer }: Route): object {
  if (command !== undefined) {
    const content = json(answerTo(command));
    return url === '/v1/trades' ? { ...content, ...LINES } : content;
  }
  if (answer === 'file') {
    return { 'application/octet-stream': { schema: { type: 'string', format: 'binary' } } };
  }
  if (typeof answer === 'string') {
    return answer === 'lines' ? LINES : { 'text/plain': { schema: { type: 'string' } } };
  }
  return json(answer ? toJsonSchema(answer) : {});
}

function responsesOf(route: Route): object {
  const { command, open } = route;
  const failures = Object.keys(open ? {} : FAILURES).map((status) => [
    status,
    { $ref: `#/components/responses/Failure${status}` },
  ]);
  const held = { description: 'The command is held in a freeze', content: json(ref('Held')) };
  return {
    200: { description: 'The answer', content: contentOf(route) },
    ...(command !== undefined && mayBeHeld(command) && { 202: held }),
    ...Object.fromEntries(failures),
    default: { description: 'Any other failure' },
  };
}

function operationOf(route: Route): object {
  const { method, url, summary, command, open } = route;
  const tag = command === undefined ? 'operator' : url.split('/')[2]!;
  return {
    operationId: method.toLowerCase() + joined(url.replace('/v1', '').replaceAll(':', 'by-')),
    summary,
    description: command === undefined || command === 'any' ? undefined : whoMayGive(command),
    tags: [open ? 'public' : tag],
    security: open && [],
    ...requestOf(route),
    responses: responsesOf(route),
  };
}

function components(): object {
  const schemas = [
    ...OPS.map((op) => [nameOf(op), toJsonSchema(COMMANDS[op].schema)]),
    ...Object.entries(answerSchemas()),
  ];
  const responses = Object.entries(FAILURES).map(([status, description]) => [
    `Failure${status}`,
    { description, content: json(ref('Failure')) },
  ]);
  const description = 'A repeat with the same key takes no effect, and gets the first answer';
  return {
    securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    parameters: {
      IdempotencyKey: {
        name: KEY_HEADER,
        in: 'header',
        description,
        schema: toJsonSchema(keySchema),
      },
    },
    schemas: Object.fromEntries(schemas),
    responses: Object.fromEntries(responses),
  };
}

function documentOf(routes: Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = route.url.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Parkett', version: '1', description: "Members' and the operator's HTTP API" },
    servers: [{ url: '/' }],
    security: [{ token: [] }],
    paths,
    components: components(),
  };
}

/** Serves a document of every route that is added after this call, so that none can be left out. */
export function addOpenApi(app: FastifyInstance): void {
  const routes: Route[] = [];
  app.addHook('onRoute', ({ method, url, config }) => {
    if (method !== 'HEAD') {
      routes.push({ summary: url, ...config?.doc, method: String(method), url });
    }
  });
  let text: string | undefined;
  app.get('/v1/openapi.json', documented({ summary: 'This document', open: true }), (_, reply) =>
    reply.type('application/json').send((text ??= JSON.stringify(documentOf(routes)))),
  );
}
