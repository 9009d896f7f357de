import { Rejection, type InstrumentCommand, type Leg } from '@parkett/schema';

/** Each is looked at for every order in the leg. */
const MAX_STRATEGIES_OF_LEG = 1000;
/** A strategy's values are its legs' values added up, so these must agree. */
const SHARED = ['product', 'currency', 'quotation', 'multiplier'] as const;

/** The definitions that a strategy is checked against. */
export interface Definitions {
  /** By id or mnemonic. */
  definitionOf(name: string): InstrumentCommand | undefined;
  /** Delisted ones too, since they may come back. */
  strategiesOf(leg: string): InstrumentCommand[];
}

function conflict(message: string): Rejection {
  return new Rejection('instrument-conflict', message);
}

function checkLeg(strategy: InstrumentCommand, leg: InstrumentCommand): Rejection | undefined {
  const { ratio } = strategy.legs!.find(({ instrument }) => instrument === leg.instrument)!;
  const names = `strategy ${strategy.instrument} and its leg ${leg.instrument}`;
  const differing = SHARED.find((field) => strategy[field] !== leg[field]);
  if (leg.legs) return conflict(`${leg.instrument} is a strategy, and can't be a leg`);
  if (differing)
    return conflict(
      `${names} need the same ${differing}, not ${strategy[differing] ?? 1} and ${leg[differing] ?? 1}`,
    );
  if ((strategy.lot * ratio) % leg.lot === 0) return undefined;
  return conflict(
    `the lots of ${names} do not fit: ${strategy.lot} times ${ratio} must be a multiple of ${leg.lot}`,
  );
}

/** Names its legs by id, and gives it what it leaves to them. */
function completed(strategy: InstrumentCommand, known: Definitions): InstrumentCommand | Rejection {
  const legs: Leg[] = [];
  for (const leg of strategy.legs!) {
    const { instrument } = known.definitionOf(leg.instrument) ?? {};
    if (instrument === undefined)
      return new Rejection('unknown-instrument', `the leg ${leg.instrument} is not listed`);
    if (instrument === strategy.instrument || legs.some((other) => other.instrument === instrument))
      return conflict(
        `${instrument} can be a leg of ${strategy.instrument} only once, and not of itself`,
      );
    legs.push({ ...leg, instrument });
  }
  const first = known.definitionOf(legs[0]!.instrument)!;
  return {
    ...strategy,
    legs,
    product: strategy.product === strategy.instrument ? first.product : strategy.product,
    currency: strategy.currency === 'EUR' ? first.currency : strategy.currency,
    quotation: strategy.quotation === 'unit' ? first.quotation : strategy.quotation,
    multiplier: strategy.multiplier ?? first.multiplier,
  };
}

/** Holds a definition against its legs, or against the strategies that it is a leg of. `old` is the one that it replaces. */
export function fitLegs(
  command: InstrumentCommand,
  old: InstrumentCommand | undefined,
  known: Definitions,
): InstrumentCommand | Rejection {
  const definition = command.legs ? completed(command, known) : command;
  if (definition instanceof Rejection) return definition;
  if (old && JSON.stringify(old.legs) !== JSON.stringify(definition.legs))
    return conflict(`the legs of ${old.instrument} can't change; list a new instrument`);
  const rejections = definition.legs
    ? definition.legs.map(({ instrument }) =>
        !old && known.strategiesOf(instrument).length >= MAX_STRATEGIES_OF_LEG
          ? new Rejection(
              'limit-reached',
              `${instrument} can be a leg of at most ${MAX_STRATEGIES_OF_LEG} strategies`,
            )
          : checkLeg(definition, known.definitionOf(instrument)!),
      )
    : known.strategiesOf(definition.instrument).map((strategy) => checkLeg(strategy, definition));
  return rejections.find((rejection) => rejection !== undefined) ?? definition;
}
