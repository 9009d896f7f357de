import { FIELDS, LAST_STANDARD_TAG } from '../../services/gateway/src/fix/dictionary/fields.js';
import { MESSAGES } from '../../services/gateway/src/fix/dictionary/messages.js';
import { ANY, CHOICES, VALUES } from '../../services/gateway/src/fix/terms/order-table.js';

// The tables of docs/fix.md that follow from the code, each as its rows of cells.

const named = (name) => `${name} (${FIELDS[name].tag})`;

const tagsOf = (parts) =>
  parts
    .map(({ name, required, members }) => {
      const tag = required ? `**${FIELDS[name].tag}**` : FIELDS[name].tag;
      return members ? `${tag} [${tagsOf(members)}]` : tag;
    })
    .join(' ');

export const TABLES = {
  VALUES: [['Field', 'Tag'], ...VALUES.map(({ field, tag }) => [`\`${field}\``, named(tag)])],
  CHOICES: [
    ['Field', 'Value', 'Tags'],
    ...CHOICES.map(({ field, value, tags }) => [
      `\`${field}\``,
      `\`${value}\``,
      tags.map(([tag, code]) => named(tag) + (code === ANY ? '' : ` \`${code}\``)).join(' with '),
    ]),
  ],
  MESSAGES: [
    ['MsgType', 'Message', 'Members send it', 'Tags'],
    ...[...MESSAGES].map(([type, { name, parts, ignored }]) => [
      `\`${type}\``,
      name,
      ignored ? 'yes' : 'no',
      tagsOf(parts),
    ]),
  ],
  EXTENSIONS: [
    ['Tag', 'Type'],
    ...Object.entries(FIELDS)
      .filter(([, { tag }]) => tag > LAST_STANDARD_TAG)
      .map(([name, { type }]) => [named(name), type.toLowerCase()]),
  ],
};
