export interface ProcessStatus {
  role: string;
  id: string;
  pid: number;
  /** The URL of its Prometheus metrics. */
  metrics: string;
  /** The newest format version that its program knows. */
  version: number;
  drained: boolean;
}

export interface LogStatus {
  /** Ids of processes. */
  leader: string | null;
  standbys: string[];
  pin: string | null;
  /** The number of entries in the log since it began. */
  sequence: number;
  /** Commands a second. */
  load: number;
  /** Entries that the leader, and the slowest standby, have yet to read. */
  lag: number | null;
  standbyLag: number | null;
  /** The format version that the log is in. */
  version: number | null;
  /** Why replicas have stopped, such as a divergence. */
  problems: string[];
}

export interface PartitionStatus extends LogStatus {
  id: number;
  instruments: number;
}

export interface ProductLoad {
  product: string;
  partition: number;
  /** Commands a second, over the last ten seconds. */
  load: number;
}

export interface ProductMove {
  product: string;
  from: number;
  to: number;
}

/** What `POST /v1/rebalance` gives. */
export interface Rebalance {
  moves: (ProductMove & { load: number })[];
  applied: boolean;
}

export interface DamageStatus {
  stream: string;
  /** The first position that is missing or unreadable, if it is known. */
  position: number | null;
  message: string;
}

export interface PartialEndpoint {
  url: string;
  partitions: number[];
}

/** What `GET /v1/endpoints` gives. `fix` is `host:port`, and the others are URLs. */
export interface Endpoints {
  http: string;
  fix: string | null;
  eti: string | null;
  /** Null while no market-data process runs. */
  marketData: string | null;
  /** Of every gateway and every market-data process that serves all partitions. */
  gateways: string[];
  feeds: string[];
  /** The same, of those that serve only some. */
  partialGateways: PartialEndpoint[];
  partialFeeds: PartialEndpoint[];
}

/** What `GET /v1/status` gives. */
export interface VenueStatus {
  processes: ProcessStatus[];
  partitions: PartitionStatus[];
  control: LogStatus;
  desks: (LogStatus & { id: string })[];
  /** The busiest, in falling order. */
  products: ProductLoad[];
  /** The product that is on its way to another partition. */
  moving: ProductMove | null;
  /** No move is under way, and each log has the leader and the standby that it should have. */
  settled: boolean;
  /** What is stored but not whole. */
  damaged: DamageStatus[];
  endpoints: Endpoints;
}
