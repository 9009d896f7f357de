// Times and dates come in runs of equal ones, so each conversion keeps its last result.
function keepingLast<In, Out>(convert: (input: In) => Out): (input: In) => Out {
  let last: { input: In; output: Out } | undefined;
  return (input) => {
    if (last?.input !== input) {
      last = { input, output: convert(input) };
    }
    return last.output;
  };
}

/** `2026-01-05` as `20260105`. */
export function toFixDate(date: string): string {
  return date.slice(0, 4) + date.slice(5, 7) + date.slice(8, 10);
}

export function fromFixDate(date: string): string {
  return `${date.slice(0, 4)}-${date.slice(4, 6)}-${date.slice(6, 8)}`;
}

/** An ISO 8601 time in UTC as a UTCTimestamp. */
export const toFixTime = keepingLast((iso: string) => `${toFixDate(iso)}-${iso.slice(11, 23)}`);

export const fixTimeOf = keepingLast((timeMs: number) => toFixTime(new Date(timeMs).toISOString()));

/** A UTCTimestamp in milliseconds, or NaN. Many engines send finer digits than FIX 4.4 has. */
export const parseFixTime = keepingLast((text: string) => {
  if (!/^\d{8}-(([01]\d|2[0-3]):[0-5]\d:[0-5]\d|23:59:60)(\.\d{1,12})?$/.test(text)) {
    return NaN;
  }
  // `Date.parse` knows no leap second, which FIX allows. Here it repeats the second before it.
  const time = text.slice(9, 21).replace(':60', ':59');
  const timeMs = Date.parse(`${fromFixDate(text)}T${time}Z`);
  // It also takes 30 February for a day in March.
  const day = Number(text.slice(6, 8));
  return day <= 28 || new Date(timeMs).getUTCDate() === day ? timeMs : NaN;
});

/** A FIX float may start or end with its point, which the venue's decimals may not. */
export function toDecimal(text: string): string {
  return text.replace(/^(-?)\./, '$10.').replace(/\.$/, '');
}

/** Engines send quantities as floats. One with a real fraction must not round to a whole number. */
export function toQuantity(text: string): number {
  const quantity = Number(text);
  return Number.isInteger(quantity) && /\.\d*[1-9]/.test(text) ? quantity + 0.5 : quantity;
}
