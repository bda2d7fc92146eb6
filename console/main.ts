import { type Access, findAccess, forgetAccess, rememberAccess } from './access.ts';
import { type Dashboard, openDashboard } from './dashboard.ts';
import { byId, say } from './dom.ts';
import { fragment } from './link.ts';
import { connect } from './service.ts';
import { showBroken, showConnecting, showLive, showLost, showSignedOut } from './status.ts';
import { watch } from './watch.ts';

const form = byId('sign-in') as HTMLFormElement;
const field = (name: keyof Access): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
let visit = new AbortController();
let current: Partial<Access> = {};

function open(access: Partial<Access>): void {
  const { market, key } = access;
  field('market').value = market ?? '';
  field('key').value = '';
  if (market && key) signIn({ market, key });
  else askForAccess();
}

function signIn(access: Access): void {
  visit.abort();
  visit = new AbortController();
  current = access;
  form.hidden = true;
  byId('sign-out').hidden = false;
  rememberAccess(access);
  showConnecting();
  const service = connect(access, visit.signal);
  let dashboard: Dashboard | undefined;
  watch(service, {
    onSnapshot(snapshot, view) {
      showLive(snapshot);
      dashboard ??= openDashboard(service, snapshot);
      dashboard.show(snapshot, view);
    },
    onTrouble: showLost,
    onRefusal: askForAccess,
  }).catch(showBroken);
}

function askForAccess(refusal?: string): void {
  visit.abort();
  current = {};
  forgetAccess();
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
byId('sign-out').addEventListener('click', () => askForAccess());
// A link pasted into a tab that already shows the console does not load the page again.
addEventListener('hashchange', () => {
  if (!fragment().has('key') && fragment().get('market') === current.market) return;
  const { market, key = current.key } = findAccess();
  open({ market, key });
});
open(findAccess());
