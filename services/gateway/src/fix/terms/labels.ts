import { MAX_NOTE_LENGTH } from '@parkett/schema';
import { FIELDS } from '../dictionary/fields.js';
import { render } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import type { Terms } from './terms.js';

// An order's short codes and its note say nothing of how it trades. Engines put much else into the
// same tags, so what does not fit is passed over or cut, and never refused.

/** The PartyRole of each MiFID short code. */
export const SHORT_CODE_ROLES = { client: 3, decisionMaker: 122, executor: 12 };
export const LABELS = [...Object.keys(SHORT_CODE_ROLES), 'text'];

const LAST_STANDARD_ROLE = 38;
const FIELDS_BY_ROLE = new Map(
  Object.entries(SHORT_CODE_ROLES).map(([field, role]) => [role, field]),
);

function readShortCodes(message: Message): Terms {
  const codes: Terms = {};
  // One party may come without its count.
  const parties = message.has(FIELDS.NoPartyIDs.tag) ? message.group('NoPartyIDs') : [message];
  for (const party of parties) {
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
  const labels = message.has(FIELDS.PartyID.tag) ? readShortCodes(message) : {};
  const text = message.get('Text');
  if (text !== undefined) {
    labels.text = readNote(text);
  }
  return labels;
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
