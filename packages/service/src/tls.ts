import { createPrivateKey, X509Certificate } from 'node:crypto';
import { messageOf } from '@parkett/log';
import { findDamage, readPemFile } from './pem.js';
import { StartError, type Settings } from './settings.js';

/** In PEM. */
export interface Certificate {
  cert: string;
  key: string;
  /** What this process trusts when it calls another of the venue: `--tls-ca`, and `cert` itself. */
  ca: string;
}

function readPem<T>(
  flag: string,
  file: string,
  what: string,
  read: (pem: string) => T,
): [string, T] {
  let pem: string;
  try {
    pem = readPemFile(file);
  } catch (error) {
    throw new StartError(`${flag} can't be read: ${messageOf(error)}`);
  }
  const damage = findDamage(pem);
  if (damage !== undefined) {
    throw new StartError(`${flag} ${file}: ${damage}`);
  }
  try {
    return [pem, read(pem)];
  } catch {
    throw new StartError(`${flag} must be ${what} in PEM, and ${file} is not`);
  }
}

const readCertificates = (flag: string, file: string): [string, X509Certificate] =>
  readPem(flag, file, 'a certificate', (pem) => new X509Certificate(pem));

/** Reads and checks the files of the TLS settings. There is nothing to give if TLS is off. */
export function readCertificate({ tlsCert, tlsKey, tlsCa }: Settings): Certificate | undefined {
  if ((tlsCert ?? tlsKey ?? tlsCa) === undefined) {
    return undefined;
  }
  if (tlsCert === undefined || tlsKey === undefined) {
    throw new StartError('TLS needs both --tls-cert and --tls-key');
  }
  const [cert, parsed] = readCertificates('--tls-cert', tlsCert);
  const [key, secret] = readPem('--tls-key', tlsKey, 'a key with no passphrase', createPrivateKey);
  if (!parsed.checkPrivateKey(secret)) {
    throw new StartError(`--tls-key ${tlsKey} is not the key of the certificate in ${tlsCert}`);
  }
  if (Date.parse(parsed.validTo) < Date.now()) {
    throw new StartError(`the certificate in ${tlsCert} expired on ${parsed.validTo}`);
  }
  const [authority] = tlsCa === undefined ? [''] : readCertificates('--tls-ca', tlsCa);
  return { cert, key, ca: `${cert}\n${authority}` };
}
