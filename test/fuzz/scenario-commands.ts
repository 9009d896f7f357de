import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS, parseCommand, Rejection } from '@parkett/schema';

const SCENARIOS = join(import.meta.dirname, '..', 'scenarios');

/** A valid command for each set of fields that the scenarios use, all for the instrument X. */
function samplesOfScenarios() {
  const samples = new Map();
  for (const file of readdirSync(SCENARIOS).filter((name) => name.endsWith('.jsonl'))) {
    for (const line of readFileSync(join(SCENARIOS, file), 'utf8').match(/^\{.*/gm)) {
      const given = JSON.parse(line);
      const { shape = {} } = COMMANDS[given.op]?.schema ?? {};
      const name =
        given.op === 'instrument' ? { id: 'X' } : shape.instrument && { instrument: 'X' };
      const command = { ...given, member: 'A', ...name };
      const fields = [given.op, given.type, given.phase, ...Object.keys(command).sort()].join();
      if (!(parseCommand(command) instanceof Rejection)) samples.set(fields, command);
    }
  }
  return [...samples.values()];
}

export const SAMPLES = samplesOfScenarios();
