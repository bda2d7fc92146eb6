import { basename } from 'node:path';
import { type Settings, settingFields } from '../../engine/settings.ts';
import { plain, span, whole } from './figures.ts';
import { type Html, html } from './html.ts';
import { type Fact, facts, type TableRow, table } from './page.ts';
import { isSynthetic, type Scene } from './study.ts';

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
export function methodSections(study: Scene, method: Method): Html {
  return html`<section id="assumptions">
      <h2>What the replay assumes</h2>
      ${facts([...method.assumptions, ...commonAssumptions(study)])}
    </section>
    ${columnsSection(study)}
    <div class="pair">${inputSection(study, method)}${settingsSection(study, method)}</div>`;
}

function commonAssumptions({ origin, notes }: Scene): Fact[] {
  const { innerCompany, outerCompany, zones, roads, cityRadius, from, to } = origin;
  const filters = Object.entries({ inner: innerCompany, outer: outerCompany }).flatMap(([fleet, company]) =>
    company === undefined ? [] : `The ${fleet} fleet's trips are those whose company starts with "${company}".`,
  );
  const hasTrips = (origin.inner ?? origin.files?.[0]) !== undefined;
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
    ['Companies', hasTrips && (filters.join(' ') || (!origin.firms && 'No file is filtered by company.'))],
    [
      'Times',
      hasTrips &&
        `A trip's recorded pick-up or ready time stands for when it was wanted. Demand that was never served is missing.${rounding}`,
    ],
    ['Time zone', !isSynthetic(origin) && `Hours, and times that state no zone, are in ${notes.timeZone ?? 'UTC'}.`],
    ['Window', window && `Only what arrives ${window}.`],
    ['Zones', zones && `A place given as a zone stands at its centre in ${basename(zones)}.`],
    [
      'City',
      hasTrips && cityRadius !== undefined && `Positions over ${plain(cityRadius)} km from its middle are skipped.`,
    ],
  ];
}

function columnsSection({ notes: { columns = [] } }: Scene): Html | false {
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
  return (
    files.length > 0 &&
    html`<section id="columns"><h2>How the columns were read</h2>
      <div class="pair">${files}</div></section>`
  );
}

function inputSection({ notes: { skipped = {} }, warmUpTasks }: Scene, { counts, skippedThings }: Method): Html {
  const rows = (each: Method['counts']): TableRow[] =>
    Object.entries(each).map(([name, count]) => ({ name, cells: [whole(count)] }));
  return html`<section id="input">
    <h2>The input</h2>
    ${table([warmUpTasks > 0 ? 'Replayed, warm-up included' : 'Replayed', 'Count'], rows(counts))}
    ${
      Object.keys(skipped).length === 0
        ? html`<p class="note">No rows were skipped.</p>`
        : table(['Skipped for', skippedThings], rows(skipped))
    }
  </section>`;
}

function settingsSection({ settings }: Scene, { overridden }: Method): Html {
  const shown: Record<string, unknown> = { ...settings, ...overridden };
  const rows = Object.entries(settingFields).map(([name, { description }]) => ({
    name: html`${name} <small>${description}</small>`,
    cells: [String(shown[name] ?? 'none')],
  }));
  return html`<section id="settings"><h2>The settings</h2>${table(['Setting', 'Value'], rows)}</section>`;
}
