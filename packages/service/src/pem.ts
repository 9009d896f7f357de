import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { decodeAscii } from '@parkett/schema';

const MARK = /-----(BEGIN|END) [A-Z0-9 ]*CERTIFICATE-----/;

/** The text of a file in PEM, whatever its encoding and line ends. */
export function readPemFile(file: string): string {
  return decodeAscii(readFileSync(file)).replace(/\r\n?/g, '\n');
}

function isCertificate(pem: string): boolean {
  try {
    return new X509Certificate(pem).raw.length > 0;
  } catch {
    return false;
  }
}

/**
 * Says on which line a list of certificates is damaged, if it is. TLS would stop reading there in
 * silence, and trust fewer authorities than the file names.
 */
export function findDamage(pem: string): string | undefined {
  const lines = pem.split('\n');
  const fault = (index: number, cause: string): string =>
    `line ${index + 1}: the certificate ${cause}`;
  let begin: number | undefined;
  for (const [index, line] of lines.entries()) {
    const mark = MARK.exec(line)?.[1];
    if (mark === 'END') {
      if (begin === undefined) return fault(index, 'lacks its BEGIN line');
      if (!isCertificate(lines.slice(begin, index + 1).join('\n'))) {
        return fault(begin, 'is damaged; copy it again from its source');
      }
      begin = undefined;
    } else if (mark === 'BEGIN') {
      if (begin !== undefined) break;
      begin = index;
    }
  }
  return begin === undefined ? undefined : fault(begin, 'lacks its END line; is it cut off?');
}

/** Reads the file of `--nats-ca`. */
export function readBrokerAuthorities(file: string): string {
  const pem = readPemFile(file);
  const damage = MARK.test(pem) ? findDamage(pem) : 'there is no certificate in PEM';
  if (damage !== undefined) {
    throw new Error(`${file}: ${damage}`);
  }
  return pem;
}
