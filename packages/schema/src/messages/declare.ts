import type { z } from 'zod';
import { idSchema, requestIdSchema } from '../checks/field-schemas.js';
import type { DeskName } from '../desk-names.js';
import { TRADING_ROLES, type Role } from '../vocabulary.js';
import type { EventName } from './events.js';

/** The fields that any command may have. With `member` and `user`, the operator acts for them. */
export const envelope = {
  requestId: requestIdSchema.optional(),
  member: idSchema.optional(),
  user: idSchema.optional(),
};
export const onInstrument = { ...envelope, instrument: idSchema };
/** With no instrument, or `null`, the command is for the whole market. */
export const onMarket = { ...envelope, instrument: idSchema.nullish() };

/** Who may give a command. */
export interface Permission {
  /** The roles of a member's users. With none, the command is the operator's alone. */
  readonly roles: readonly Role[];
  /** Whom the operator gives it for. With `either`, that is the member named, or else itself. */
  readonly operator: 'member' | 'itself' | 'either';
  /** `member` and `user` say whom the command is about, and not who gives it. */
  readonly namesSubject?: boolean;
}

export const BY_TRADERS = { roles: TRADING_ROLES, operator: 'member' } as const;
export const BY_OPERATOR = { roles: [], operator: 'itself' } as const;

export type Destination = 'partition' | 'control' | DeskName | 'post-trade' | 'test-venue';

/**
 * What a partition's command may work on. It takes the `instrument` or `product` that it names, or
 * else the whole `market` by way of the control log, or one `partition` for each page of a query.
 */
export type Scope = 'instrument' | 'product' | 'market' | 'partition';

export type Route =
  | { readonly to: 'partition'; readonly worksOn: readonly Scope[] }
  | { readonly to: Exclude<Destination, 'partition'>; readonly worksOn?: undefined };

export const TO_INSTRUMENT = { to: 'partition', worksOn: ['instrument'] } as const;
export const TO_MARKET = { to: 'partition', worksOn: ['instrument', 'market'] } as const;

export type HttpMethod = 'GET' | 'POST' | 'PATCH' | 'DELETE';

export interface Declaration<Schema extends z.ZodObject, Inner, Answer> extends Permission {
  /** One line for the reference and the OpenAPI document. */
  readonly summary: string;
  /** The version of the stored format that brought the command. */
  readonly since: number;
  /** Says what is well-formed. Whether the values keep the rules is for `read` to check. */
  readonly schema: Schema;
  /** Gives the inner command, which is plain data. Throws a `Rejection` if a rule is broken. */
  read(input: z.infer<Schema>): Inner;
  /** Undoes `read`. Without it, the inner command is taken to be in the form of the input. */
  present?(command: NoInfer<Inner>): z.infer<Schema>;
  /** The events that can be its direct answer, beside `rejected`. */
  readonly answers: readonly Answer[];
  /** Its answer follows all the events that it causes, as a `done` does. */
  readonly answeredLast?: boolean;
  /** A short route, beside `/commands/OP`. A part of the path that starts with `:` is that field. */
  readonly http?: readonly [method: HttpMethod, path: string];
  /** It changes nothing. */
  readonly query?: boolean;
  /** It only takes something back, so a member that is past a share may still give it. */
  readonly withdraws?: boolean;
  /** It is on the order's path: it has a fixed record and a generated check. */
  readonly frequent?: boolean;
  /** A `high` one can fill memory with its events, so a partition bounds those in one entry. */
  readonly cost?: 'low' | 'high';
  /** For one that stands for many, how many further commands it counts as against its member's pace. */
  weight?(command: NoInfer<Inner>): number;
  /** It is refused while one of these is nearly full. */
  readonly needsRoom?: readonly ('disk' | 'memory')[];
  /** The gateway looks its trade up in the record, and logs that with it. */
  readonly needsTrade?: boolean;
  /**
   * Whether the SDK sends it again when the control log's answer is lost. One that goes `alone` is
   * safe to resend only if nothing came after it.
   */
  readonly resend?: 'freely' | 'alone' | 'never';
}

/** All that the venue knows of a command, but for what the command does. */
export type CommandSpec<
  Schema extends z.ZodObject = z.ZodObject,
  Inner = unknown,
  Answer extends EventName = EventName,
> = Declaration<Schema, Inner, Answer> & Route;

/** The type keeps what the command works on, so that a machine's list of commands follows from it. */
export function defineCommand<
  Schema extends z.ZodObject,
  Inner,
  const Answer extends EventName,
  const WorksOn extends Scope = never,
>(
  spec: CommandSpec<Schema, Inner, Answer> & { readonly worksOn?: readonly WorksOn[] | undefined },
): CommandSpec<Schema, Inner, Answer> & { readonly scope?: NoInfer<WorksOn> } {
  return spec;
}
