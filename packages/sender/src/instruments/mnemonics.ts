import type { InstrumentInput } from '@parkett/schema';
import type { Pipeline } from '../pipeline/pipeline.js';
import { currentDefinitions } from './definitions.js';

export interface MnemonicPlan {
  /** The commands, less any mnemonic that they cannot have. */
  commands: InstrumentInput[];
  /** To be sent first: listed instruments without the mnemonics that the file gives to others. */
  releases: InstrumentInput[];
  notes: string[];
}

export function withoutMnemonic({
  mnemonic: _mnemonic,
  ...rest
}: InstrumentInput): InstrumentInput {
  return rest;
}

/** A company keeps its mnemonic when its ISIN changes, so a later file must be able to move it. */
export async function planMnemonics(
  pipeline: Pipeline,
  wanted: InstrumentInput[],
): Promise<MnemonicPlan> {
  const names = wanted.map(({ id, mnemonic }) => mnemonic ?? id);
  const holders = await currentDefinitions(pipeline, names);
  const releases: InstrumentInput[] = [];
  const notes: string[] = [];
  const commands = wanted.map((command, index) => {
    const { id, mnemonic } = command;
    const holder = holders[index]!;
    if (mnemonic === undefined || 'event' in holder || holder.id === id) return command;
    if (holder.id === mnemonic) {
      notes.push(`${id} is listed without its mnemonic, because ${mnemonic} is another's id`);
      return withoutMnemonic(command);
    }
    notes.push(`the mnemonic ${mnemonic} moves from ${holder.id} to ${id}`);
    releases.push(withoutMnemonic(holder));
    return command;
  });
  return { commands, releases, notes };
}
