import { InputError } from '../../../input-error.ts';
import type { Cells } from '../2-table/cells.ts';
import type { TripLayout } from '../3-columns/trip-layout.ts';
import type { TimeZone } from '../notation/time-zones.ts';
import { columnsFlag, quoted } from '../wording.ts';

export const ROUNDINGS = [3600, 1800, 900, 600, 300, 60];
/** With fewer pick-ups, round times could be chance. */
const ENOUGH_TO_TELL = 20;
/** Rounding alone does not make most trips' stated times and their lengths differ by this factor. */
const CONTRADICTION = 20;

export type TimeEvidence = ReturnType<typeof timeEvidenceOf>;

/** Gathers what no single row can show: that a file's times are rounded, are only dates, or are in another unit. */
export function timeEvidenceOf({ header, columns }: TripLayout, local: TimeZone) {
  const pickups = { count: 0, first: Number.NaN, vary: false, areMidnights: true, areDates: true, steps: ROUNDINGS };
  const dropoffs = { dates: 0, times: 0, steps: ROUNDINGS };
  const lengths = { compared: 0, contradicted: 0, used: 0, underAMinute: 0 };

  function stepsOf(time: number, steps: number[]): number[] {
    if (steps.length === 0) return steps;
    const clock = local.clockAt(time);
    return steps.every((step) => clock % step === 0) ? steps : steps.filter((step) => clock % step === 0);
  }

  return {
    /** Whether some time of day was joined to the date in another column. */
    joinedDates: false,

    notePickup(cells: Cells, time: number): void {
      if (pickups.count++ === 0) pickups.first = time;
      pickups.vary ||= time !== pickups.first;
      pickups.steps = stepsOf(time, pickups.steps);
      pickups.areMidnights &&= cells.isMidnight(columns['pickup-time'], time);
      pickups.areDates &&= cells.isBareDate(columns['pickup-time'], time);
    },

    noteDropoff(cells: Cells, time: number, pickup: number): void {
      const column = columns['dropoff-time'];
      dropoffs.steps = stepsOf(time, dropoffs.steps);
      if (time < pickup ? cells.isMidnight(column, time) : cells.isBareDate(column, time)) dropoffs.dates++;
      else dropoffs.times++;
    },

    noteLength(seconds: number, statedSeconds: number): void {
      lengths.used++;
      if (seconds < 60) lengths.underAMinute++;
      if (!(statedSeconds > 0 && seconds > 0)) return;
      lengths.compared++;
      if (Math.max(statedSeconds / seconds, seconds / statedSeconds) > CONTRADICTION) lengths.contradicted++;
    },

    /** The longest of the usual steps that every pick-up is on. Where all are at one moment, drop-offs tell. */
    roundedToSeconds: (): number | undefined =>
      pickups.steps.find((step) => pickups.count >= ENOUGH_TO_TELL && (pickups.vary || dropoffs.steps.includes(step))),

    /** Why the file does not say when its trips ended, if it does not. */
    whyUntimed(): string | undefined {
      const name = header.names[columns['dropoff-time'].index];
      if (dropoffs.dates > dropoffs.times) return `${quoted(name!)} has no time of day`;
      return name && dropoffs.times + lengths.used === 0 ? `${quoted(name)} is empty` : undefined;
    },

    /** Refuses pick-ups with no time of day, and lengths that cannot be in the unit that they were read in. */
    check(): void {
      const { file, names } = header;
      const areMidnights = pickups.areMidnights && pickups.vary && pickups.count >= ENOUGH_TO_TELL;
      if (areMidnights || (pickups.areDates && pickups.count > 0)) {
        throw new InputError(
          `${file}: the pick-up times are dates with no time of day, which a replay needs. ` +
            'If another column has the time of day, join the two with --columns pickup-time=DATE+TIME.',
        );
      }
      const { index, unit } = columns.seconds;
      const isContradicted = lengths.contradicted > lengths.compared / 2;
      const isTooShort = !unit.name && lengths.compared === 0 && lengths.underAMinute > lengths.used * 0.75;
      if (!isContradicted && !isTooShort) return;
      const cause = isContradicted ? 'does not fit the stated times of most trips' : 'gives most trips under a minute';
      throw new InputError(
        `${file}: when it is read as ${unit.name ?? 'seconds'}, ${quoted(names[index]!)} ${cause}. ` +
          `State its unit, as in ${columnsFlag('seconds', names[index]!, 'minutes')}`,
      );
    },
  };
}
