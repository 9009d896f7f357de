import {
  DamagedError,
  messageOf,
  repeat,
  sleep,
  type Context,
  type Damage,
  type ServiceBroker,
} from '@parkett/log';
import { catalogStream, endOf, type CatalogPage, type RecordFile } from '@parkett/store';
import {
  CATALOG_FOLDER,
  logOfFile,
  pagesBefore,
  savePage,
  StoreDownError,
  type FileStore,
} from '@parkett/store/files';
import { TRADE_STREAM_PREFIX, tradeStream } from '@parkett/store/format-1';
import type { LocalFiles } from './files/local-files.js';
import type { RecordServer } from './record-server.js';
import type { LogRecord } from './recording/log-record.js';
import { filesIn } from './recording/search.js';
import { remakeFile, setAsideUnlisted, tidyNewest } from './recording/upkeep.js';
import { TABLES } from './tables/tables.js';

const PROBE_MS = 5000;
/** A round reads so much of each log's newest files, and only looks for the older ones. */
const ROUND_BYTES = 256 * 1024 * 1024;
const REST_MS = 10;

/** Holds the record's files against their catalogs, mends what it can, and knows whether the store answers. */
export class RecordWatch {
  /** By file, or by log for its catalog. */
  private readonly found = new Map<string, Damage>();
  private probeFailure: string | undefined;
  private isProbing = false;
  private hasOldStreams = true;

  constructor(
    private readonly context: Context & { broker: ServiceBroker },
    private readonly server: RecordServer,
    private readonly store: FileStore,
    private readonly files: LocalFiles,
  ) {}

  /** The first of each log's. It travels with every heartbeat, so it must be short. */
  get damage(): Damage[] {
    const byStream = new Map<string, Damage[]>();
    for (const one of this.found.values())
      byStream.set(one.stream, [...(byStream.get(one.stream) ?? []), one]);
    return [...byStream.values()].map(([first, ...more]) =>
      more.length > 0
        ? { ...first!, message: `${first!.message}, and ${more.length} more` }
        : first!,
    );
  }

  get storeFailure(): string | undefined {
    return (
      this.probeFailure ??
      [...this.server.recorders.values()].find((one) => one.storeFailure)?.storeFailure
    );
  }

  /** Returns a way to stop. */
  start(): () => void {
    return repeat(this.context.clock, PROBE_MS, () => void this.probe());
  }

  onStored(record: LogRecord, isFirst: boolean): void {
    if (isFirst) tidyNewest(record).catch((error: unknown) => this.warn(error));
  }

  /** A query has met a file that it can't use. */
  onFailure(file: RecordFile, error: unknown): void {
    if (error instanceof DamagedError && !this.found.has(file.name))
      this.mend(file, error).catch((other: unknown) => this.warn(other));
  }

  /** With `isWhole`, every file is read. */
  async checkAll(isWhole: boolean): Promise<Damage[]> {
    const lists = await Promise.all(
      Object.keys(TABLES).map((table) => this.store.list(`${table}/`)),
    );
    const names = lists.flat();
    for (const { record } of this.server.recorders.values()) {
      const pages = await this.checkCatalog(record);
      if (pages.length === 0) continue;
      const own = names.filter((name) => logOfFile(name) === record.log);
      const present = new Set(own);
      let bytes = 0;
      for (const file of filesIn(pages).reverse()) {
        const isRead = isWhole || (bytes += file.bytes) <= ROUND_BYTES;
        if (isRead || !present.has(file.name) || this.found.has(file.name))
          await this.checkFile(file);
        if (isRead && !isWhole) await sleep(this.context.clock, REST_MS);
      }
      await setAsideUnlisted(record, own, pages);
    }
    return this.damage;
  }

  private async checkCatalog(record: LogRecord): Promise<CatalogPage[]> {
    const { store } = this;
    const { page } = await record.readStream();
    try {
      this.found.delete(record.log);
      // The broker has the newest page, so its file is simply written again.
      if (page?.count) await savePage(store, record.log, page);
      return page ? [...(await pagesBefore(store, record.log, page)), page] : [];
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
      this.note(record.log, error.damageIn(catalogStream(record.log)));
      return [page!];
    }
  }

  private async checkFile(file: RecordFile): Promise<void> {
    try {
      await this.files.check(file);
      this.found.delete(file.name);
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
      await this.mend(file, error);
    }
  }

  private async mend(file: RecordFile, error: DamagedError): Promise<void> {
    const { context, server } = this;
    const log = logOfFile(file.name);
    this.note(file.name, error.damageIn(catalogStream(log)));
    if (!(await remakeFile(context, server.control, server.recordOf(log), file))) return;
    this.found.delete(file.name);
    context.logger.warn(
      { file: file.name },
      'made a damaged file of the record again from its events',
    );
  }

  private note(key: string, damage: Damage): void {
    if (!this.found.has(key)) this.context.logger.error({ stream: damage.stream }, damage.message);
    this.found.set(key, damage);
  }

  private async probe(): Promise<void> {
    if (this.isProbing) return;
    this.isProbing = true;
    try {
      await this.store.list(`${CATALOG_FOLDER}published/`);
      this.probeFailure = undefined;
      if (this.hasOldStreams) await this.removeOldStreams();
    } catch (error) {
      if (error instanceof StoreDownError && !this.probeFailure) this.warn(error);
      if (error instanceof StoreDownError) this.probeFailure = error.message;
    }
    this.isProbing = false;
  }

  /** Those of format 1, once their trades are in files. */
  private async removeOldStreams(): Promise<void> {
    const { broker } = this.context;
    const streams = await broker.streamsUnder(TRADE_STREAM_PREFIX);
    this.hasOldStreams = streams.length > 0;
    for (const { record } of this.server.recorders.values()) {
      const stream = tradeStream(record.log);
      const page = streams.includes(stream) && (await record.readStream()).page;
      if (page && page.count > 0 && !endOf(page).oldPages && !broker.trimHold?.held)
        await broker.deleteStream(stream);
    }
  }

  private warn(error: unknown): void {
    this.context.logger.warn(
      { cause: messageOf(error) },
      "could not look after the record's files",
    );
  }
}
