import { LocalStage } from './local-stage.js';
import { scenarioInFile } from './player.js';
import { playAndPrint } from './printer.js';

export async function runFile(path: string, options: { json?: boolean }): Promise<void> {
  const scenario = await scenarioInFile(path);
  await playAndPrint(scenario, new LocalStage(), { ...options, stopUnread: true });
}
