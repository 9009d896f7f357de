// The yardstick's own records. They are enums because the bundler writes an enum's numbers in
// place, while it turns a constant into a variable, which is slower to use.

export enum Size {
  command = 48,
  event = 64,
  public = 32,
}

export enum Op {
  order = 1,
  cancel,
}

export enum Outcome {
  accepted = 1,
  cancelled,
  traded,
  tradedResting,
  rejected,
}

export enum CommandAt {
  op = 0,
  /** 0 buys, and 1 sells. */
  side = 1,
  instrument = 4,
  member = 8,
  request = 12,
  clientId = 16,
  price = 24,
  quantity = 32,
}

export enum EventAt {
  outcome = 0,
  /** Twice the instrument, plus the side. */
  book = 4,
  member = 8,
  request = 12,
  clientId = 16,
  orderId = 24,
  price = 32,
  quantity = 40,
  open = 48,
  spare = 56,
}

export enum PublicAt {
  outcome = 0,
  book = 4,
  orderId = 8,
  price = 16,
  quantity = 24,
}
