import { LocalStage, scenarioInFile } from '@parkett/testing';
import { playAndPrint } from '../output/scenario-printer.js';

export async function runFile(path: string, options: { json?: boolean }): Promise<void> {
  const scenario = await scenarioInFile(path);
  await playAndPrint(scenario, new LocalStage(), { ...options, stopUnread: true });
}
