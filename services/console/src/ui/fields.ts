export interface Field {
  /** Its name in the command. A dot goes into an object, as in `autoEx.after`. */
  name: string;
  label: string;
  /** A `list` is separated by commas. Without a kind, it is text or one of `choices`. */
  kind?: 'decimal' | 'integer' | 'list' | 'date' | 'flag' | 'secret' | 'side';
  choices?: readonly string[];
  /** Choices are ids that users chose, and are shown as they are. */
  verbatim?: boolean;
  required?: boolean;
  /** What holds if it is left empty. */
  hint?: string;
  wide?: boolean;
  /** It is folded away under "More". */
  rare?: boolean;
}

/** What has been typed, by the field's name. */
export type Values = Record<string, string>;

/** A fault in what was typed, which a form shows beside the field with this name. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

function readValue({ name, label, kind }: Field, text: string): unknown {
  switch (kind) {
    case 'integer':
      // `1.000` and `1,000` each mean two things in the world, so neither is guessed at.
      if (!/^\d+$/.test(text) || !Number.isSafeInteger(Number(text))) {
        throw new FieldError(name, `${label} must be a whole number in plain digits, like 1000`);
      }
      return Number(text);
    case 'decimal':
      if (!/^-?\d+(\.\d+)?$/.test(text)) {
        throw new FieldError(name, `${label} must be a number with a decimal point, like 1200.5`);
      }
      return text;
    case 'list':
      return text.split(',').flatMap((item) => item.trim() || []);
    case 'flag':
      return text === 'true';
    default:
      return text;
  }
}

/** The part of a command that these fields make. Empty ones are left out. */
export function readFields(fields: readonly Field[], values: Values): Record<string, unknown> {
  const command: Record<string, unknown> = {};
  for (const field of fields) {
    const text = values[field.name]?.trim() ?? '';
    if (text === '') {
      if (field.required) throw new FieldError(field.name, `${field.label} is missing`);
      continue;
    }
    const [name, inner] = field.name.split('.') as [string, string?];
    const value = readValue(field, text);
    command[name] = inner ? { ...(command[name] as object), [inner]: value } : value;
  }
  return command;
}
