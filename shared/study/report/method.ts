import { basename } from 'node:path';
import { type Settings, settingFields } from '../../engine/settings.ts';
import { plain, span, whole } from './figures.ts';
import { type Html, html } from './html.ts';
import { type Fact, facts, type TableRow, table } from './page.ts';
import { isSynthetic, type Study } from './study.ts';

/** What one kind of replay has to add to the account of its method. */
export interface Method {
  readonly assumptions: readonly Fact[];
  /** What was replayed, warm-up included. */
  readonly counts: Readonly<Record<string, number>>;
  /** What a skipped thing is. */
  readonly skippedThings: string;
  /** What to show for the settings whose own value was not used. */
  readonly overridden?: Partial<Record<keyof Settings, string>>;
}

/** The end of a report: all that its figures rest on. */
export function methodSections(study: Study, method: Method): Html {
  return html`<section id="assumptions">
      <h2>What the replay assumes</h2>
      ${facts([...method.assumptions, ...commonAssumptions(study)])}
    </section>
    ${columnsSection(study)}
    <div class="pair">${inputSection(study, method)}${settingsSection(study, method)}</div>`;
}

function commonAssumptions({ origin, notes }: Study): Fact[] {
  const { innerCompany, outerCompany, zones, roads, cityRadius, from, to } = origin;
  const filters = Object.entries({ inner: innerCompany, outer: outerCompany }).flatMap(([fleet, company]) =>
    company === undefined ? [] : `The ${fleet} fleet's trips are those whose company starts with "${company}".`,
  );
  const hasTrips = origin.inner !== undefined;
  const rounding = notes.roundedToSeconds ? ` The file rounds them to ${span(notes.roundedToSeconds)}.` : '';
  const window = [from && `from ${from}`, to && `before ${to}`].filter(Boolean).join(' and ');
  return [
    ['Input', isSynthetic(origin) && 'It is synthetic, drawn from the seed, and says nothing of any real city.'],
    [
      'Distances',
      roads
        ? `By road, on the map ${basename(roads)}. Off it, they are estimated from the straight line.`
        : 'In a straight line, with no map of roads.',
    ],
    ['Companies', hasTrips && (filters.join(' ') || 'No file is filtered by company.')],
    [
      'Times',
      hasTrips &&
        `A trip's recorded pick-up stands for its request, so demand that was never served is missing.${rounding}`,
    ],
    ['Time zone', !isSynthetic(origin) && `Hours, and times that state no zone, are in ${notes.timeZone ?? 'UTC'}.`],
    ['Window', window && `Only what arrives ${window}.`],
    ['Zones', zones && `A place given as a zone stands at its centre in ${basename(zones)}.`],
    [
      'City',
      hasTrips && cityRadius !== undefined && `Positions over ${plain(cityRadius)} km from its middle are skipped.`,
    ],
    ['Offers', 'No worker declines one, and nobody cancels after being matched.'],
  ];
}

function columnsSection({ notes: { columns = [] } }: Study): Html | false {
  const files = [...Map.groupBy(columns, ({ file }) => file)].map(([file, readings]) => {
    const hasTotal = readings.some(({ meaning }) => meaning === 'total');
    const lines = readings.map(({ meaning, column, unit, others }): Fact => {
      const remarks = [
        unit && `in ${unit}`,
        meaning === 'fare' && hasTotal && 'used only where there is no total',
        others.length > 0 && `chosen over ${others.join(', ')}`,
      ];
      return [meaning, [`"${column}"`, ...remarks].filter(Boolean).join(', ')];
    });
    return html`<div><p><b>${basename(file)}</b></p>${facts(lines)}</div>`;
  });
  const note = 'A fare on this page is the total where there is one, with any tips and tolls that it includes.';
  return (
    files.length > 0 &&
    html`<section id="columns"><h2>How the columns were read</h2>
      ${columns.some(({ meaning }) => meaning === 'total') && html`<p class="note">${note}</p>`}
      <div class="pair">${files}</div></section>`
  );
}

function inputSection({ notes: { skipped = {} } }: Study, { counts, skippedThings }: Method): Html {
  const rows = (each: Method['counts']): TableRow[] =>
    Object.entries(each).map(([name, count]) => ({ name, cells: [whole(count)] }));
  return html`<section id="input">
    <h2>The input</h2>
    ${table(['Replayed, warm-up included', 'Count'], rows(counts))}
    ${
      Object.keys(skipped).length === 0
        ? html`<p class="note">No rows were skipped.</p>`
        : table(['Skipped for', skippedThings], rows(skipped))
    }
  </section>`;
}

function settingsSection({ settings }: Study, { overridden }: Method): Html {
  const shown: Record<string, unknown> = { ...settings, ...overridden };
  const rows = Object.entries(settingFields).map(([name, { description }]) => ({
    name: html`${name} <small>${description}</small>`,
    cells: [String(shown[name] ?? 'none')],
  }));
  return html`<section id="settings"><h2>The settings</h2>${table(['Setting', 'Value'], rows)}</section>`;
}
