import { FIELDS, LAST_STANDARD_TAG } from '../../services/gateway/src/fix/dictionary/fields.js';
import {
  HEADER,
  MESSAGES,
  SESSION_TYPES,
} from '../../services/gateway/src/fix/dictionary/messages.js';

const indent = (lines) => lines.map((line) => `  ${line}`);

function element(name, attributes, children = []) {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${value}"`)];
  return children.length === 0
    ? [`<${start.join(' ')}/>`]
    : [`<${start.join(' ')}>`, ...indent(children), `</${name}>`];
}

/** The venue's dictionary in QuickFIX's format. Without extensions, it is a part of FIX 4.4's. */
export function dictionaryXml({ extensions }: { extensions: boolean }): string {
  const isWanted = (name) => extensions || FIELDS[name].tag <= LAST_STANDARD_TAG;
  const partsOf = (parts) =>
    parts
      .filter(({ name }) => isWanted(name))
      .flatMap(({ name, required, members }) =>
        element(
          members ? 'group' : 'field',
          { name, required: required ? 'Y' : 'N' },
          partsOf(members ?? []),
        ),
      );
  const messages = [...MESSAGES]
    .filter(([msgtype]) => extensions || !msgtype.startsWith('U'))
    .flatMap(([msgtype, { name, parts }]) => {
      const msgcat = SESSION_TYPES.has(msgtype) ? 'admin' : 'app';
      return element('message', { name, msgtype, msgcat }, partsOf(parts));
    });
  const fields = Object.entries(FIELDS)
    .filter(([name]) => isWanted(name))
    .sort(([, a], [, b]) => a.tag - b.tag)
    .flatMap(([name, { tag, type, names }]) => {
      const values = [...names].flatMap(([code, description]) =>
        element('value', { enum: code, description }),
      );
      return element('field', { number: tag, name, type }, values);
    });
  const root = element('fix', { type: 'FIX', major: 4, minor: 4, servicepack: 0 }, [
    ...element('header', {}, partsOf(HEADER)),
    ...element('messages', {}, messages),
    ...element('trailer', {}, partsOf([{ name: 'CheckSum', required: true }])),
    ...element('components', {}),
    ...element('fields', {}, fields),
  ]);
  const origin =
    'Written from services/gateway/src/fix/dictionary by `npx vitest run test/fix/table --update`.';
  return ['<?xml version="1.0" encoding="UTF-8"?>', `<!-- ${origin} -->`, ...root, ''].join('\n');
}
