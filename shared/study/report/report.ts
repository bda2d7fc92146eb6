import { settingFields } from '../../engine/settings.ts';
import { formatTime } from '../trips/tables/dates.ts';
import { sideBySide, whatPartnersAdd } from './comparison.ts';
import { conclusion } from './conclusion.ts';
import { whole } from './figures.ts';
import { type Html, html } from './html.ts';
import { page, type TableRow, table } from './page.ts';
import { type ReportInput, type Study, studyOf } from './study.ts';
import { hourByHour, mainPeriod } from './timeline.ts';
import { tradeOffs } from './trade-offs.ts';
import { unservedMap } from './unserved-map.ts';

/** One self-contained HTML page. It replays the leading algorithm once more, with the inner fleet alone. */
export function renderReport(input: ReportInput): string {
  const study = studyOf(input);
  const title = ['Replay', input.source && `of ${input.source}`].filter(Boolean).join(' ');
  const hasTasks = study.tasks.length > 0;
  return page(
    title,
    html`<p class="note">${title}${hasTasks && ` · ${period(study)}`}</p>
      ${conclusion(study)}
      ${sideBySide(study)}
      ${hasTasks && [tradeOffs(study), whatPartnersAdd(study), hourByHour(study), unservedMap(study)]}
      <div class="pair">${inputSection(study)}${settingsSection(study)}</div>`,
  );
}

function period({ tasks }: Study): string {
  const { first, last } = mainPeriod(tasks);
  const [start, end] = [formatTime(first).slice(0, 16), formatTime(last).slice(0, 16)];
  return `${start} to ${end.startsWith(start.slice(0, 10)) ? end.slice(11) : end}`;
}

function inputSection({ tasks, innerWorkers, outerWorkers, skipped }: Study): Html {
  const rows = (counts: Readonly<Record<string, number>>): TableRow[] =>
    Object.entries(counts).map(([name, count]) => ({ name, cells: [whole(count)] }));
  const replayed = rows({ Tasks: tasks.length, 'Inner workers': innerWorkers, 'Outer workers': outerWorkers });
  return html`<section id="input">
    <h2>The input</h2>
    ${table(['Replayed', 'Count'], replayed)}
    ${
      Object.keys(skipped).length === 0
        ? html`<p class="note">No rows were skipped.</p>`
        : html`${table(['Skipped for', 'Pick-ups and drop-offs'], rows(skipped))}
          <p class="note">When one end of a trip is skipped, the other is still used.</p>`
    }
  </section>`;
}

function settingsSection({ settings }: Study): Html {
  const rows = Object.entries(settingFields).map(([name, { description }]) => ({
    name: html`${name} <small>${description}</small>`,
    cells: [String(settings[name as keyof typeof settings])],
  }));
  return html`<section id="settings"><h2>The settings</h2>${table(['Setting', 'Value'], rows)}</section>`;
}
