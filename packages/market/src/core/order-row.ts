// An order's row of 128 bytes. Its first 36 are those of any queued entry: see `EntryAmount` and
// `EntryLink`. Sides, types and conditions have the codes that the records give them.

export const enum OrderByte {
  State = 36,
  /** The side in the lowest two bits, and the condition above them. */
  SideAndCondition,
  Type,
  IdLength,
}

export const enum OrderInt {
  Trader = 10,
  Attachment,
  /** The eight integers of the `IdTable`. The first is the row of the member's book. */
  Id,
}

export const enum OrderFloat {
  Executed = 10,
  OrderId,
  Time,
  PublicId,
  RiskPrice,
  Session,
}

export const enum SideCode {
  Buy = 1,
  Sell,
}
