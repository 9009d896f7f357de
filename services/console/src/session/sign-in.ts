import { go } from '../lib/route.js';
import { ask } from '../ui/dialog.js';
import { signIn } from './sessions.js';

export function askForToken(): void {
  ask<{ token: string }>({
    title: 'Sign in',
    text: "Give a member's token to trade, or the operator's to run the venue. Only this tab keeps it.",
    fields: [{ name: 'token', label: 'Token', kind: 'secret', required: true, wide: true }],
    submitLabel: 'Sign in',
    async run({ token }) {
      go({ view: (await signIn(token)) === 'member' ? 'trading' : 'operations' });
    },
  });
}
