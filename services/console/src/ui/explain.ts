import { labelOf } from '../lib/format.js';
import { Rejected } from '../lib/rejected.js';
import { FieldError, type Field, type Values } from './fields.js';

export interface Explanation {
  text: string;
  /** The name of the field that it is about. */
  field?: string | undefined;
}

/** A quoted value, or a word that may be a name like `autoEx.after` or `stop-limit`. */
const WORD = /"[^"]*"|(?<![\w.-])(?:an? )?([a-z]\w*(?:[.-]\w+)*)/g;
/** After these a plain word like `price` names a field. In "reference price" it does not. */
const BEFORE_A_NAME = /(?:^|\b(?:needs|name|either|both|or|and|no|out|set|with|above|below) |, )$/;
/** The ways in which the venue names the command, which a form's user has never heard of. */
const COMMAND_NAMES: [RegExp, string][] = [
  [/^(?:an? )?[a-z-]+ needs /, 'Fill in '],
  [/\bmay give [a-z-]+$/, 'may do this'],
  [/, but [a-z-]+ needs /, ', but this needs '],
];

/** A form may call a field `bid.price`, or `bid`, where the venue says `price`. Its value tells. */
function fieldNamed(
  word: string,
  value: string | undefined,
  fields: readonly Field[],
  values: Values,
): Field | undefined {
  const exact = fields.find(({ name }) => name === word);
  const akin = fields.filter(
    ({ name, kind }) => name.split('.').includes(word) || (word === 'price' && kind === 'decimal'),
  );
  const hasValue = ({ name }: Field): boolean =>
    Boolean(values[name]) && Number(values[name]) === Number(value);
  return exact ?? akin.find(hasValue);
}

/** Puts a form's labels for the protocol's names, and finds the first field that is named. */
function reword(message: string, fields: readonly Field[], values: Values): Explanation {
  const choices = fields.flatMap((field) => (field.verbatim ? [] : (field.choices ?? [])));
  const typed = fields.flatMap(({ name, choices: some }) => (some ? [] : values[name]));
  let first: Field | undefined;
  const text = message.replace(WORD, (whole, word: string | undefined, at: number) => {
    if (word === undefined || typed.includes(word)) return whole;
    const value = /^ (-?[\d.]*\d)/.exec(message.slice(at + whole.length))?.[1];
    const field = fieldNamed(word, value, fields, values);
    const isCoined = /[A-Z.]/.test(word);
    if (field && (isCoined || BEFORE_A_NAME.test(message.slice(0, at)))) {
      first ??= field;
      // "no instrument has this id" is about the thing, and not the field.
      return message.slice(0, at) === 'no ' && !isCoined ? whole : field.label;
    }
    const isGroup = isCoined && fields.some(({ name }) => name.startsWith(`${word}.`));
    const isChoice = choices.includes(word) && labelOf(word).slice(1) !== word.slice(1);
    const isCode = isGroup || isChoice || word === 'rfq';
    return isCode ? whole.replace(word, labelOf(word)) : whole;
  });
  const plain = COMMAND_NAMES.reduce((said, [name, words]) => said.replace(name, words), text);
  return { text: plain, field: first?.name };
}

/** Why a form was not taken, in the form's own words. */
export function explain(error: Error, fields: readonly Field[], values: Values): Explanation {
  if (error instanceof Rejected) return reword(error.message, fields, values);
  return { text: error.message, field: error instanceof FieldError ? error.field : undefined };
}
