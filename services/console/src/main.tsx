import { createRoot } from 'react-dom/client';
import { followAddress } from './lib/route.js';
import { restoreSessions, signInFromLink } from './session/sessions.js';
import { App } from './shell/app.js';

restoreSessions();
followAddress((tokens) => void signInFromLink(tokens));
// A canvas does not draw its text again when a font arrives.
await document.fonts.load('12px Inter').catch(() => {});
createRoot(document.getElementById('root')!).render(<App />);
