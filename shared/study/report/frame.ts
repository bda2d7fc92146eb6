import { type Html, html } from './html.ts';
import { page } from './page.ts';
import { describePeriod } from './period.ts';
import type { Scene } from './study.ts';

/** A report's page, under a line that says what was replayed and when. */
export function reportPage(kind: string, { source, tasks, period, notes }: Scene, body: Html): string {
  const title = `${kind} of ${source}`;
  const when = tasks.length > 0 && ` · ${describePeriod(period, notes.timeZone)}`;
  return page(title, html`<p class="note">${title}${when}</p>${body}`);
}
