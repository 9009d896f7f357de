import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { S3mini } from 's3mini';
import { freePort } from './ports.js';
import { Process, ROOT, tempFolder } from './processes.js';
import { waitFor } from './wait.js';

/** `.ci/run` installs it from conda-forge. */
const INSTALLED = join(ROOT, '.cache', 'seaweedfs', 'bin', 'weed');
const KEYS = { accessKeyId: 'parkett', secretAccessKey: 'not-a-secret' };
const PORTS = ['master', 'volume', 'filer', 's3'].flatMap((part) => [
  `${part}.port`,
  `${part}.port.grpc`,
]);

/** A real S3-compatible store on loopback, which checks each request's signature. */
export class Seaweed {
  server!: Process;
  readonly bucket: S3mini;
  /** What a process needs to reach it. */
  readonly env: NodeJS.ProcessEnv;
  private readonly folder = tempFolder();

  static async start(): Promise<Seaweed> {
    const store = new Seaweed(await freePort(PORTS.length));
    await store.up();
    return store;
  }

  private constructor(private readonly firstPort: number) {
    const url = `http://127.0.0.1:${firstPort + PORTS.indexOf('s3.port')}`;
    this.bucket = new S3mini({
      ...KEYS,
      endpoint: `${url}/venue`,
      region: 'us-east-1',
      requestAbortTimeout: 5000,
    });
    this.env = {
      AWS_ENDPOINT_URL: url,
      AWS_ACCESS_KEY_ID: KEYS.accessKeyId,
      AWS_SECRET_ACCESS_KEY: KEYS.secretAccessKey,
    };
  }

  async up(): Promise<void> {
    const { folder, bucket } = this;
    const credentials = [{ accessKey: KEYS.accessKeyId, secretKey: KEYS.secretAccessKey }];
    const config = join(folder, 's3.json');
    writeFileSync(
      config,
      JSON.stringify({
        identities: [{ name: 'venue', credentials, actions: ['Admin', 'Read', 'Write', 'List'] }],
      }),
    );
    const settings = {
      dir: folder,
      ip: '127.0.0.1',
      'ip.bind': '127.0.0.1',
      s3: true,
      's3.config': config,
      's3.port.iceberg': 0,
      's3.localSocket': join(folder, 's3.sock'),
      'filer.localSocket': join(folder, 'filer.sock'),
      'master.telemetry': false,
      'master.volumeSizeLimitMB': 64,
      'volume.max': 32,
      'volume.minFreeSpace': '100MiB',
      ...Object.fromEntries(PORTS.map((name, index) => [name, this.firstPort + index])),
    };
    const flags = Object.entries(settings).map(([name, value]) => `-${name}=${value}`);
    this.server = new Process(existsSync(INSTALLED) ? INSTALLED : 'weed', ['server', ...flags], {
      cwd: folder,
    });
    await waitFor(
      'the store',
      async () => {
        if (!(await bucket.bucketExists())) await bucket.createBucket();
        return (await bucket.putObject('probe', 'up')).ok;
      },
      120_000,
    );
  }
}
