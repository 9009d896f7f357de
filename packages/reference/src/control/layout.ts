/** A product on its way from one partition to another. Its listings say `from` until it has arrived. */
export interface Move {
  readonly number: number;
  readonly product: string;
  readonly from: string;
  readonly to: string;
  /** The last logon before the move. The gateways of later sessions hold their commands from the start. */
  readonly upToEpoch: number;
  /** The gateways that have nothing more on the way for it. */
  readonly drained: string[];
  isReleased: boolean;
}

/** The changes to the partitions that are under way. */
export interface Layout {
  /** Partitions that are being added, and those of them that lack their first state. */
  added: string[];
  unready: string[];
  /** How many moves have begun. */
  moves: number;
  move: Move | null;
  queue: [product: string, partition: number][];
}
