import { messageOf } from '@parkett/log';
import { S3mini } from 's3mini';
import { StoreError } from '../manifest.js';
import { StoreDownError, type FileStore } from './file-store.js';

const TIMEOUT_MS = 30_000;

/** Takes its endpoint, region and keys from the variables that the AWS tools use. */
export class S3Store implements FileStore {
  private readonly client: S3mini;
  private readonly prefix: string;

  constructor(
    readonly place: string,
    env: NodeJS.ProcessEnv = process.env,
  ) {
    const [bucket, ...path] = place.slice('s3://'.length).split('/').filter(Boolean);
    const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
    const server = env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL;
    if (!accessKeyId || !secretAccessKey || !server || !URL.canParse(server)) {
      throw new StoreError(
        `the record in ${place} needs AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and ` +
          'AWS_ENDPOINT_URL, such as https://s3.eu-central-1.amazonaws.com, in the environment',
      );
    }
    this.prefix = path.map((part) => `${part}/`).join('');
    this.client = new S3mini({
      accessKeyId,
      secretAccessKey,
      endpoint: `${server.replace(/\/+$/, '')}/${bucket}`,
      region: env.AWS_REGION || 'us-east-1',
      requestAbortTimeout: TIMEOUT_MS,
    });
  }

  async put(name: string, data: Uint8Array): Promise<void> {
    await this.call(async () => (await this.client.putObject(this.prefix + name, data)).text());
  }

  async get(name: string): Promise<Uint8Array | undefined> {
    const data = await this.call(() => this.client.getObjectArrayBuffer(this.prefix + name));
    return data === null ? undefined : new Uint8Array(data);
  }

  async list(folder: string): Promise<string[]> {
    const objects = await this.call(() => this.client.listObjects('/', this.prefix + folder));
    if (objects === null) throw new StoreDownError(this.place, 'there is no such bucket');
    return objects
      .map(({ Key }) => Key.slice(this.prefix.length))
      .filter((name) => !name.endsWith('/'));
  }

  async delete(name: string): Promise<void> {
    await this.call(() => this.client.deleteObject(this.prefix + name));
  }

  private call<T>(task: () => Promise<T>): Promise<T> {
    return task().catch((error: unknown) => {
      throw new StoreDownError(this.place, messageOf(error));
    });
  }
}
