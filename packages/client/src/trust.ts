import { X509Certificate } from 'node:crypto';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';
import { decodeAscii } from '@parkett/schema';
import { ClientError } from './errors.js';

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

function fingerprintsIn(pem: string): string[] {
  try {
    return (pem.match(CERTIFICATE) ?? []).map((one) => new X509Certificate(one).fingerprint256);
  } catch {
    return [];
  }
}

/**
 * TLS options that trust the certificates in `ca` and no others. A server that shows one of those
 * very certificates is known by it, under whatever name it was reached.
 */
export function trusting(ca: string | Buffer | undefined): ConnectionOptions {
  if (ca === undefined) {
    return {};
  }
  const pem = decodeAscii(Buffer.from(ca));
  const known = fingerprintsIn(pem);
  if (known.length === 0) {
    throw new ClientError('bad-option', "ca must be certificates in PEM, and not a file's name");
  }
  return {
    ca: pem,
    allowPartialTrustChain: true,
    checkServerIdentity: (host, shown) =>
      known.includes(shown.fingerprint256) ? undefined : checkServerIdentity(host, shown),
  };
}

/** Whether a connection failed on the server's certificate. */
export function isDistrust({ code = '' }: NodeJS.ErrnoException): boolean {
  return /CERT|^UNABLE_TO_VERIFY/.test(code);
}
