import { type Access, findAccess, forgetAccess, rememberAccess } from './access.ts';
import { createDashboard } from './dashboard.ts';
import { byId, say } from './dom.ts';
import { showBroken, showConnecting, showLive, showLost, showSignedOut } from './status.ts';
import { watch } from './watch.ts';

const form = byId('sign-in') as HTMLFormElement;
const field = (name: keyof Access): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
const dashboard = createDashboard();
let watching = new AbortController();

function open({ market, key }: Partial<Access>): void {
  watching.abort();
  watching = new AbortController();
  dashboard.hide();
  field('market').value = market ?? '';
  field('key').value = '';
  if (market && key) signIn({ market, key });
  else askForAccess();
}

function signIn(access: Access): void {
  form.hidden = true;
  byId('sign-out').hidden = false;
  rememberAccess(access);
  showConnecting();
  watch(
    access,
    {
      onSnapshot(snapshot, view) {
        showLive(snapshot, view);
        dashboard.show(snapshot);
      },
      onTrouble: showLost,
      onRefusal: askForAccess,
    },
    watching.signal,
  ).catch(showBroken);
}

function askForAccess(refusal?: string): void {
  forgetAccess();
  dashboard.hide();
  showSignedOut();
  say('refusal', refusal);
  byId('sign-out').hidden = true;
  form.hidden = false;
  field(field('market').value ? 'key' : 'market').focus();
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  open({ market: field('market').value.trim().toLowerCase(), key: field('key').value.trim() });
});
byId('sign-out').addEventListener('click', () => open({ market: field('market').value }));
// A link pasted into a tab that already shows the console does not load the page again.
addEventListener('hashchange', () => open(findAccess()));
open(findAccess());
