import { UsageError } from '@parkett/files/errors';
import type { AuditEntry } from '@parkett/store';
import type { Command } from 'commander';
import type { OperatorOptions } from '../actions/print-status.js';
import { operatorRequest, withConnectionOptions } from '../gateway/connection.js';
import { positiveInteger } from '../options/option-values.js';
import { printLines } from '../output/print-lines.js';

function describeEntry(entry: AuditEntry): string {
  const { position, time, kind, producer, sequence, version, items = [] } = entry;
  const about = kind === 'batch' ? `${sequence} of ${producer}` : (version ?? '');
  const name = kind === 'notice' && items.length === 0 ? 'tick' : `${kind} ${about}`.trim();
  const lines = items.map((item) => `    ${JSON.stringify(item)}`);
  return [`${position}  ${time}  ${name}`, ...lines].join('\n');
}

export function register(program: Command): void {
  withConnectionOptions(program.command('log'))
    .description("print a partition's input, for audit")
    .argument(
      '<partition>',
      'its number, or control (members, sessions and listings), risk, tes or enlight',
    )
    .option('--from <entry>', 'the first entry (default: the oldest that is kept)', positiveInteger)
    .option('--json', 'print the entries as JSON Lines')
    .addHelpText(
      'after',
      `
A batch that was sent twice is in the log twice, and only counted once. Token hashes, and the
secrets that random draws still come from, are left out.

Example:
  $ parkett log 3 --from 1200`,
    )
    .action(async (log: string, options: OperatorOptions & { from?: number }) => {
      if (!/^(control|risk|tes|enlight|\d+)$/.test(log)) {
        throw new UsageError(
          `there is no log ${log}; give a partition's number, control, risk, tes or enlight`,
        );
      }
      const response = await operatorRequest(
        options,
        'GET',
        `/v1/logs/${log}?from=${options.from ?? 1}`,
      );
      await printLines(response, options.json ? undefined : describeEntry);
    });
}
