import type { Op } from '@parkett/schema';
import type { z } from 'zod';

/** What the OpenAPI document says of a route. The schemas are those that check its requests. */
export interface RouteDoc {
  summary: string;
  /** The command that the route gives. */
  command?: Op | 'any';
  /** Any other route is the operator's, unless it needs no token. */
  open?: true;
  body?: z.ZodType;
  query?: z.ZodObject;
  answer?: z.ZodType | 'lines' | 'text' | 'file';
}

declare module 'fastify' {
  interface FastifyContextConfig {
    doc?: RouteDoc;
  }
}

/** The options of a route that describe it. */
export function documented(doc: RouteDoc): { config: { doc: RouteDoc } } {
  return { config: { doc } };
}
