import type { Snapshot } from '../../shared/live/console-data/snapshot.ts';
import { byId, fill, say } from '../dom.ts';
import { Newest } from '../newest.ts';
import { type Days, periodOf, presetsAt } from '../periods.ts';
import type { Service } from '../service.ts';
import { type Accounts, readAccounts, readCsv } from './accounts.ts';
import { accountsTable } from './table.ts';

export interface PartnersPanel {
  /** Reads today's statement again if a batch has settled. Any other period is read only when it is chosen. */
  refresh(snapshot: Snapshot): void;
  owedToday(): number | undefined;
}

const preset = byId('period') as HTMLSelectElement;
const dates = [byId('first-day'), byId('last-day')] as [HTMLInputElement, HTMLInputElement];
const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

export function openPartners(service: Service, onToday: () => void): PartnersPanel {
  const { signal } = service;
  const [todays, chosen] = [new Newest(signal), new Newest(signal)];
  let now = 0;
  let outer: string[] = [];
  let today: Accounts | undefined;
  let version: string | undefined;

  function show(accounts: Accounts, days: Days): void {
    // Setting a field would undo a date that is half typed.
    if (preset.value !== 'custom' && dates.every((date) => date !== document.activeElement))
      [dates[0].value, dates[1].value] = days;
    fill(
      'accounts',
      accountsTable(accounts, outer, (partner) => download(partner, days)),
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
    const presets: Partial<Record<string, Days>> = presetsAt(now);
    const days = presets[preset.value] ?? [dates[0].value, dates[1].value];
    const isValid = dates.every((date) => preset.value !== 'custom' || date.validity.valid) && days[0] <= days[1];
    chosen.drop();
    showOnly(isValid ? 'Reading the statement…' : 'Choose a first day, and a last day that is not before it.');
    if (isValid) chosen.show(readAccounts(service, periodOf(days)), (accounts) => show(accounts, days), showOnly);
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
  showOnly('Reading the statement…');
  preset.addEventListener('change', choose, { signal });
  for (const date of dates) {
    const chooseDates = (): void => {
      preset.value = 'custom';
      choose();
    };
    date.addEventListener('change', chooseDates, { signal });
  }

  return {
    refresh({ health, ...snapshot }) {
      now = snapshot.now;
      outer = health.webhooks.flatMap(({ partner, role }) => (role === 'outer' ? partner : []));
      const days = presetsAt(now).today;
      const wanted = [health.settled, days[0], ...outer].join();
      if (wanted === version || todays.isWaiting) return;
      todays.show(
        readAccounts(service, periodOf(days)),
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
    owedToday: () => today?.totals.reduce((sum, { totalCents }) => sum + totalCents, 0),
  };
}
