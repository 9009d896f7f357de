import { MAX_NOTE_LENGTH } from '@parkett/schema';
import { FIELDS } from '../dictionary/fields.js';
import { MESSAGES, type Part } from '../dictionary/messages.js';
import { render } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import type { Terms } from './terms.js';

// An order's short codes and its note say nothing of how it trades. Engines put much else into the
// same tags, so what does not fit is passed over or cut, and never refused. The answer says so.

/** The PartyRole of each MiFID short code. */
export const SHORT_CODE_ROLES = { client: 3, decisionMaker: 122, executor: 12 };
export const LABELS = [...Object.keys(SHORT_CODE_ROLES), 'text'];

const LAST_STANDARD_ROLE = 38;
const FIELDS_BY_ROLE = new Map(
  Object.entries(SHORT_CODE_ROLES).map(([field, role]) => [role, field]),
);

/** One party may come without its count. */
function partiesIn(message: Message): Message[] {
  if (!message.has(FIELDS.PartyID.tag)) return [];
  return message.has(FIELDS.NoPartyIDs.tag) ? message.group('NoPartyIDs') : [message];
}

function readShortCodes(message: Message): Terms {
  const codes: Terms = {};
  for (const party of partiesIn(message)) {
    const field = FIELDS_BY_ROLE.get(Number(party.get('PartyRole')));
    const id = party.get('PartyID') ?? '';
    if (field !== undefined && /^\d+$/.test(id) && Number.isSafeInteger(Number(id))) {
      codes[field] ??= Number(id);
    }
  }
  return codes;
}

function readNote(text: string): string {
  // The cut may halve a character, and what is left of that goes too.
  const cut = text.slice(0, MAX_NOTE_LENGTH).replace(/\p{Cs}/gu, '');
  return cut.replace(/[\p{Cc}\u2028\u2029\uFEFF]/gu, ' ');
}

/** The short codes and the note of a new order or a quote. */
export function readLabels(message: Message): Terms {
  const labels = readShortCodes(message);
  const text = message.get('Text');
  if (text !== undefined) {
    labels.text = readNote(text);
  }
  return labels;
}

function tagsOf(parts: Part[]): number[] {
  return parts.flatMap(({ name, members = [] }) => [FIELDS[name].tag, ...tagsOf(members)]);
}

/** The standard tags that an order, a replacement or a quote may have, and that nothing reads. */
const UNREAD_TAGS = new Map(
  ['D', 'G', 'S', 'AB', 'AC'].map((type) => {
    const { parts, ignored } = MESSAGES.get(type)!;
    const read = tagsOf(parts);
    return [type, new Set([...ignored!].filter((tag) => !read.includes(tag)))];
  }),
);
const MAX_NAMED = 20;

/** Names what the message has and the order will not, given the labels that it will have. Empty if nothing. */
export function describeUnkept(message: Message, labels: Terms): string {
  const unread = UNREAD_TAGS.get(message.type)!;
  const mayLose =
    message.has(FIELDS.PartyID.tag) ||
    message.has(FIELDS.Text.tag) ||
    message.tags.some((tag) => unread.has(tag));
  if (!mayLose) return '';
  const unkept = new Set<string>();
  for (const party of partiesIn(message)) {
    const role = Number(party.get('PartyRole'));
    const code = labels[FIELDS_BY_ROLE.get(role) ?? ''];
    if (
      code === undefined ||
      !/^\d+$/.test(party.get('PartyID') ?? '') ||
      code !== Number(party.get('PartyID'))
    )
      unkept.add(`the party with role ${Number.isInteger(role) ? role : 'none'}`);
  }
  const text = message.get('Text');
  if (text !== undefined && text !== labels.text)
    unkept.add(labels.text === readNote(text) ? 'part of tag 58' : 'tag 58');
  for (const tag of message.tags) if (unread.has(tag)) unkept.add(`tag ${tag}`);
  return [...unkept].slice(0, MAX_NAMED).join(', ') + (unkept.size > MAX_NAMED ? ' and more' : '');
}

export function renderParty(id: string | number, role: number): string {
  return render({ PartyID: id, PartyIDSource: 'D', PartyRole: role });
}

/** An entry for each short code. The dictionary of FIX 4.4 would refuse a role of a later version. */
export function renderShortCodes(terms: Terms, withLaterRoles: boolean): string[] {
  const entries: string[] = [];
  for (const [role, field] of FIELDS_BY_ROLE) {
    const code = terms[field] as number | undefined;
    if (code !== undefined && (withLaterRoles || role <= LAST_STANDARD_ROLE)) {
      entries.push(renderParty(code, role));
    }
  }
  return entries;
}
