import type { Position, Worker } from '../../../engine/model.ts';
import { settingFields } from '../../../engine/settings.ts';
import { legBetween } from '../../../engine/travel.ts';
import type { ByteSource } from '../1-bytes/byte-source.ts';
import type { Cells } from '../2-table/cells.ts';
import type { Header } from '../2-table/row.ts';
import { parseColumnMap } from '../3-columns/column-map.ts';
import { layoutOf, type Need } from '../3-columns/trip-layout.ts';
import { timeZoneOf } from '../notation/time-zones.ts';
import type { TripReadOptions } from '../options.ts';
import type { Zones } from '../zones/zones.ts';
import { companiesOf } from './companies.ts';
import { IdSet } from './id-set.ts';
import { locatorOf } from './locators.ts';
import { hasTariff, recordedRewards, tariffRewards } from './rewards.ts';
import { timeEvidenceOf } from './time-evidence.ts';
import { tripTimesOf } from './trip-times.ts';

export const SHORTEST_SECONDS = 60;

/** One fleet's file, with all that reading it takes. */
export interface FleetFile {
  readonly source: ByteSource;
  readonly kind: Worker['kind'];
  readonly zones: Zones | undefined;
  readonly options: TripReadOptions;
  /** Why the file's own drop-off times cannot be used, once a first pass has shown that. */
  readonly untimed?: string;
}

export type TripReaders = ReturnType<typeof tripReadersOf>;

/** A reader for each fact about the trips of one file. */
export function tripReadersOf({ source, kind, zones, options, untimed }: FleetFile, header: Header, needs: Need[]) {
  const wanted = kind === 'inner' ? options.innerCompany : options.outerCompany;
  const isPriced = needs.includes('reward') && hasTariff(options);
  const asked = needs.flatMap((need): Need[] =>
    need !== 'reward' ? [need] : isPriced ? ['distance'] : [need, 'currency'],
  );
  if (wanted !== undefined && !asked.includes('company')) asked.push('company');
  if (kind === 'inner') asked.push('id');
  if (untimed && !asked.includes('pickup')) asked.push('pickup');

  const layout = layoutOf(source.name, header, parseColumnMap(options.columns), asked);
  const pickups = locatorOf(source.name, layout.columns, 'pickup', zones);
  const dropoffs = locatorOf(source.name, layout.columns, 'dropoff', zones);
  const evidence = timeEvidenceOf(layout, timeZoneOf(options.timeZone));
  const travel = untimed && { speed: settingFields.speed.parse(options.speed), roads: options.openRoads?.() };
  const ids = new IdSet();
  return {
    layout,
    evidence,
    pickups,
    dropoffs,
    times: tripTimesOf(layout, evidence),
    companies: companiesOf(wanted),
    rewards: isPriced ? tariffRewards(layout, dropoffs, options) : recordedRewards(layout),
    travel,

    /** How long the row's trip takes at the speed or on the map. A trip that lacks an end has no such time. */
    estimatedSeconds(cells: Cells): number {
      const [from, to]: (Position | string)[] = [pickups.locate(cells), dropoffs.locate(cells)];
      if (!travel || typeof from !== 'object' || typeof to !== 'object') return Number.NaN;
      return Math.max(SHORTEST_SECONDS, legBetween(from, to, travel).seconds);
    },

    /** The id of the row's task. The file's own must tell its tasks apart, or nothing could be joined to them. */
    idOf(cells: Cells, number: number): string {
      const { index } = layout.columns.id;
      if (index < 0) return `${kind === 'inner' ? 't' : 'p'}${number}`;
      const id = cells.text(index);
      if (id !== '' && ids.add(id)) return id;
      const cause = id === '' ? 'is empty' : 'is already the id of another trip';
      throw cells.refusal(index, `${cause}. Mend it, or leave id out of --columns to have the trips numbered.`);
    },
  };
}
