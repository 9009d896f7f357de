import {
  constants,
  createPrivateKey,
  createPublicKey,
  generateKeyPair,
  privateDecrypt,
  type KeyObject,
} from 'node:crypto';
import { promisify } from 'node:util';
import { sleep } from '@parkett/log';
import type { Gateway } from '../../session/gateway.js';

/** The fields have room for 4,096 bits, but such a key takes seconds to make. */
const KEY_BITS = 3072;
const LOOK_MS = 10;

/** The venue's RSA key for encrypted passwords. The first gateway to need one puts it in the control log. */
export class PasswordKey {
  private loading: Promise<{ secret: KeyObject; publicPem: string }> | undefined;

  constructor(private readonly gateway: Gateway) {}

  async publicPem(): Promise<string> {
    return (await this.load()).publicPem;
  }

  /** Takes Base64. Undefined unless it was encrypted for this key with OAEP. */
  async decrypt(encrypted: string): Promise<string | undefined> {
    const { secret: key } = await this.load();
    for (const oaepHash of ['sha256', 'sha1']) {
      try {
        const options = { key, oaepHash, padding: constants.RSA_PKCS1_OAEP_PADDING };
        return privateDecrypt(options, Buffer.from(encrypted, 'base64')).toString('latin1');
      } catch {
        // Libraries differ in the hash that they take by default.
      }
    }
    return undefined;
  }

  private load(): Promise<{ secret: KeyObject; publicPem: string }> {
    return (this.loading ??= this.stored().then((pem) => {
      const secret = createPrivateKey(pem);
      return {
        secret,
        publicPem: String(createPublicKey(secret).export({ type: 'spki', format: 'pem' })),
      };
    }));
  }

  private async stored(): Promise<string> {
    const { control, context } = this.gateway;
    if (!control.state.etiKey) {
      const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: KEY_BITS });
      control.add({
        kind: 'eti-key',
        privateKey: String(privateKey.export({ type: 'pkcs8', format: 'pem' })),
      });
    }
    while (!control.state.etiKey) await sleep(context.clock, LOOK_MS);
    return control.state.etiKey;
  }
}
