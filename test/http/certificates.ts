import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { tempFolder } from '../support/hosts.js';

const EC = { keyType: 'ec', algorithm: 'sha256' } as const;

/** A new authority, and a certificate of it for `localhost` only. Gives their text and files. */
export async function makeCertificates(validity = {}) {
  const authority = await generate([{ name: 'commonName', value: 'Test authority' }], {
    ...EC,
    extensions: [{ name: 'basicConstraints', cA: true, critical: true }],
  });
  const server = await generate([{ name: 'commonName', value: 'localhost' }], {
    ...EC,
    ...validity,
    ca: { key: authority.private, cert: authority.cert },
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 2, value: 'localhost' }] }],
  });
  const folder = tempFolder();
  const save = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  return {
    ca: authority.cert,
    caFile: save('ca.pem', authority.cert),
    tlsCert: save('cert.pem', server.cert),
    tlsKey: save('key.pem', server.private),
  };
}
