import type { z } from 'zod';
import type { DeskName } from '../desks/names.js';
import type { Role } from '../vocabulary.js';
import { idSchema, requestIdSchema } from './field-schemas.js';

/** The fields that any command may have. With `member` and `user`, the operator acts for them. */
export const envelope = {
  requestId: requestIdSchema.optional(),
  member: idSchema.optional(),
  user: idSchema.optional(),
};
export const onInstrument = { ...envelope, instrument: idSchema };
/** With no instrument, or `null`, the command is for the whole market. */
export const onMarket = { ...envelope, instrument: idSchema.nullish() };

/** A row of the permission table: who may give a command. */
export interface Permission {
  /** The roles of a member's users. With none, the command is the operator's alone. */
  readonly roles: readonly Role[];
  /** Whom the operator gives it for. With `either`, that is the member named, or else itself. */
  readonly operator: 'member' | 'itself' | 'either';
  /** `member` and `user` say whom the command is about, and not who gives it. */
  readonly namesSubject?: true;
}

/** A `partition` command that names no instrument goes to every partition. */
export type Destination = DeskName | 'partition' | 'post-trade';

/** All that the venue must know of a command to take it in. */
export interface OpSpec<
  Schema extends z.ZodObject = z.ZodObject,
  Inner = unknown,
> extends Permission {
  readonly schema: Schema;
  readonly to: Destination;
  /** Gives the inner command, which must survive JSON. Throws a `Refusal` if a rule is broken. */
  read(input: z.infer<Schema>): Inner;
}

export function defineOp<Schema extends z.ZodObject, Inner>(
  spec: OpSpec<Schema, Inner>,
): OpSpec<Schema, Inner> {
  return spec;
}
