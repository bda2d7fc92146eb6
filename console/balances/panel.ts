import type { Health } from '../../shared/live/console-data/snapshot.ts';
import type { Desk } from '../desk.ts';
import { byId, fill, say } from '../dom.ts';
import { Newest } from '../newest.ts';
import { type Days, periodOf, presetsAt } from '../periods.ts';
import { type Accounts, readAccounts, readCsv } from './accounts.ts';
import { accountsTable } from './table.ts';

export interface BalancesPanel {
  /** Reads today's statement again if a batch has settled. Any other period is read only when it is chosen. */
  refresh(health: Health): void;
  today(): Accounts | undefined;
}

const preset = byId('period') as HTMLSelectElement;
const dates = [byId('first-day'), byId('last-day')] as [HTMLInputElement, HTMLInputElement];
const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

export function openBalances(desk: Desk, onToday: () => void): BalancesPanel {
  const { service } = desk;
  const { signal } = service;
  const [todays, chosen] = [new Newest(signal), new Newest(signal)];
  let outer: string[] = [];
  let today: Accounts | undefined;
  let version: string | undefined;

  function show(accounts: Accounts, days: Days): void {
    if (preset.value !== 'custom') [dates[0].value, dates[1].value] = days;
    fill(
      'accounts',
      accountsTable(desk, accounts, outer, (partner) => download(partner, days)),
    );
    const finality = accounts.final ? 'Final: it will not change.' : 'Not final yet.';
    say('accounts-note', `${finality} Days begin at midnight, ${ZONE}.`);
  }

  function showOnly(note: string): void {
    fill('accounts');
    say('accounts-note', note);
  }

  function choose(): void {
    say('download-note');
    byId('days').hidden = preset.value !== 'custom';
    const presets: Partial<Record<string, Days>> = presetsAt(desk.now);
    const days = presets[preset.value] ?? [dates[0].value, dates[1].value];
    const isValid = dates.every((date) => preset.value !== 'custom' || date.validity.valid) && days[0] <= days[1];
    chosen.drop();
    showOnly(isValid ? 'Reading the statement…' : 'Choose a first day, and a last day that is not before it.');
    if (isValid) chosen.show(readAccounts(desk, periodOf(days)), (accounts) => show(accounts, days), showOnly);
  }

  async function download(partner: string, days: Days): Promise<void> {
    say('download-note', 'Reading the lines…');
    try {
      const href = URL.createObjectURL(
        new Blob([await readCsv(service, partner, periodOf(days))], { type: 'text/csv' }),
      );
      const name = `${[service.market, partner, ...days].join('_')}.csv`;
      Object.assign(document.createElement('a'), { href, download: name }).click();
      URL.revokeObjectURL(href);
      say('download-note');
    } catch (error) {
      say('download-note', `No file was saved. ${(error as Error).message}`);
    }
  }

  preset.value = 'today';
  byId('days').hidden = true;
  showOnly('Reading the statement…');
  for (const control of [preset, ...dates]) control.addEventListener('change', choose, { signal });

  return {
    refresh(health) {
      outer = health.webhooks.flatMap(({ partner, role }) =>
        role === 'outer' && !desk.market.exchange ? partner : [],
      );
      const days = presetsAt(desk.now).today;
      const wanted = [health.settled, days[0], ...outer].join();
      if (wanted === version || todays.isWaiting) return;
      todays.show(
        readAccounts(desk, periodOf(days)),
        (accounts) => {
          [today, version] = [accounts, wanted];
          if (preset.value === 'today') show(accounts, days);
          onToday();
        },
        (cause) => {
          today = undefined;
          if (preset.value === 'today') showOnly(cause);
          onToday();
        },
      );
    },
    today: () => today,
  };
}
