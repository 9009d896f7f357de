import type { NameReader } from '../encoding/names.js';
import { RecordError, type RecordReader, type RecordWriter } from '../encoding/record.js';
import {
  CANCEL_RECORD,
  MODIFY_RECORD,
  ORDER_RECORD,
  QUOTE_RECORD,
  readCancelRecord,
  readModifyRecord,
  readOrderRecord,
  readQuoteRecord,
  writeCancelRecord,
  writeModifyRecord,
  writeOrderRecord,
  writeQuoteRecord,
  type CommandHead,
} from '../generated/entry-records.js';
import { changedTerms, PLAIN_TERMS, withTerms, type TermValues } from '../generated/terms.js';
import { amendmentOf, type EntryCommand } from '../messages/entry-types.js';
import type { Command } from '../messages/registry.js';

/** The `instrument` of a command whose number the reader does not know. */
export const UNKNOWN_INSTRUMENT = '';

export function isEntry(command: Command): command is EntryCommand {
  const { op } = command;
  return op === 'order' || op === 'cancel' || op === 'modify' || op === 'quote';
}

/** Any other command is stored as plain data. */
export function fitsRecord(command: Command): command is EntryCommand {
  return isEntry(command) && command.onBehalfOf === undefined && amendmentOf(command) === undefined;
}

export function isEntryRecord(kind: number): boolean {
  return kind >= ORDER_RECORD && kind <= QUOTE_RECORD;
}

/** The command must fit a record. Its instrument is the one that the head numbers. */
export function writeEntry(
  writer: RecordWriter,
  head: Readonly<CommandHead>,
  command: EntryCommand,
): void {
  switch (command.op) {
    case 'order':
      return writeOrderRecord(writer, head, command);
    case 'cancel':
      return writeCancelRecord(writer, head, command);
    case 'modify':
      return writeModifyRecord(writer, head, command);
    case 'quote':
      return writeQuoteRecord(writer, head, command);
  }
}

function readUnnamed(reader: RecordReader, head: CommandHead): EntryCommand {
  switch (reader.kind) {
    case ORDER_RECORD:
      return readOrderRecord(reader, head);
    case CANCEL_RECORD:
      return readCancelRecord(reader, head);
    case MODIFY_RECORD:
      return readModifyRecord(reader, head);
    case QUOTE_RECORD:
      return readQuoteRecord(reader, head);
    default:
      throw new RecordError(
        `the record at byte ${reader.at} is of no command: kind ${reader.kind}`,
      );
  }
}

/** Fills the head, and gives a command that holds until the next call. To keep it, see `plainCommand`. */
export function readEntry(
  reader: RecordReader,
  names: Pick<NameReader, 'instrument'>,
  head: CommandHead,
): EntryCommand {
  const command = readUnnamed(reader, head);
  command.instrument = names.instrument(head.instrumentNumber) ?? UNKNOWN_INSTRUMENT;
  return command;
}

/** A command as plain data: its id is a string, and its terms are only those that differ. */
export type PlainCommand = { readonly op: Command['op']; readonly terms?: Partial<TermValues> };

/** It shares nothing with a reader's reused command. */
export function plainCommand(command: Command): PlainCommand {
  if (!isEntry(command)) return command as PlainCommand;
  const plain: Record<string, unknown> = { ...command, id: String(command.id) };
  if ('terms' in command) plain.terms = changedTerms(command.terms);
  if (command.op === 'quote') {
    plain.bid = command.bid && { ...command.bid };
    plain.ask = command.ask && { ...command.ask };
  }
  return plain as PlainCommand;
}

export function commandOfPlain(plain: PlainCommand): Command {
  if (plain.op !== 'order' && plain.op !== 'quote') return plain as Command;
  try {
    return { ...plain, terms: withTerms(PLAIN_TERMS, plain.terms ?? {}) } as Command;
  } catch (error) {
    throw new RecordError(`a packed ${plain.op} has terms that are none: ${String(error)}`);
  }
}
