import { parsePrice, type InstrumentInput } from '@parkett/schema';
import { counted } from '../errors/counted.js';
import { FileError, inFile, quoted } from '../errors/file-error.js';
import type { InstrumentFile } from './read-file.js';
import { readPrices, type PriceRow } from './read-prices.js';

/** Gives the file's instruments their reference prices from a second file. */
export async function addPrices(file: InstrumentFile, path: string): Promise<void> {
  const warn = (line: number | undefined, doubt: string): void =>
    void file.warnings.push(inFile(path, line, doubt));
  const byName = new Map<string, InstrumentInput>();
  for (const { command } of file.listings) {
    for (const name of [command.id, command.mnemonic])
      if (name) byName.set(name.toUpperCase(), command);
  }
  const taken = new Map<InstrumentInput, PriceRow>();
  const unknown: PriceRow[] = [];
  for (const row of await readPrices(path, warn)) {
    const name = row.name.toUpperCase();
    const command = byName.get(`${name}.${row.currency}`) ?? byName.get(name);
    if (
      command === undefined ||
      (command.currency ?? 'EUR') !== (row.currency ?? command.currency ?? 'EUR')
    ) {
      unknown.push(row);
      continue;
    }
    const earlier = taken.get(command);
    if (earlier && parsePrice(earlier.price) !== parsePrice(row.price))
      throw new FileError(
        path,
        row.line,
        `${command.id} has the price ${earlier.price} in line ${earlier.line}; keep one`,
      );
    taken.set(command, row);
    command.referencePrice = row.price;
  }
  const [first] = unknown;
  if (first)
    warn(
      first.line,
      `${quoted(first.name)} is no active instrument of the file; ${counted(unknown.length, 'such price')} left out`,
    );
}
