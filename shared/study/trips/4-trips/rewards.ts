import { distanceKm } from '../../../engine/geo.ts';
import type { Position } from '../../../engine/model.ts';
import type { Cells } from '../2-table/cells.ts';
import { habitsOf } from '../2-table/publishers.ts';
import type { TripLayout } from '../3-columns/trip-layout.ts';
import type { TripOptions } from '../options.ts';
import { columnsFlag, quoted } from '../wording.ts';
import type { Locator } from './locators.ts';

const LEAST_MEAN_CENTS = 200;
const TIPS_OR_TOLLS = /\b(?:tips?|tolls?|gratuity)\b/;

/** What is known of a file's rewards as a whole. */
export interface RewardNotes {
  /** The currency, where it is known: an ISO code, or a sign such as $ that several currencies share. */
  readonly currency?: string;
  /** Whether the rewards include tips and tolls. It is absent when the file does not show that. */
  readonly includesTipsAndTolls?: boolean;
}

/** What each trip of one file pays. */
export interface Rewards {
  /** The reward, or the reason why there is none. */
  of(cells: Cells, pickup: Position, seconds: number): number | string;
  finish(cells: Cells, warn: (message: string) => void): RewardNotes;
}

export function hasTariff({ baseFare, farePerKm, farePerMinute }: TripOptions): boolean {
  return (baseFare ?? farePerKm ?? farePerMinute) !== undefined;
}

/** Prices trips by the tariff. A trip has no fare when a length that the tariff charges for is unknown. */
export function tariffRewards({ columns: { distance } }: TripLayout, dropoffs: Locator, tariff: TripOptions): Rewards {
  const { baseFare = 0, farePerKm = 0, farePerMinute = 0 } = tariff;
  const charge = (rate: number, length: number): number => (rate === 0 ? 0 : length >= 0 ? rate * length : Number.NaN);
  function kilometres(cells: Cells, pickup: Position): number {
    if (distance.index >= 0) return cells.number(distance.index, distance.unit);
    const dropoff = dropoffs.locate(cells);
    return typeof dropoff === 'string' ? Number.NaN : distanceKm(pickup, dropoff);
  }
  return {
    of: (cells, pickup, seconds) =>
      rewardOf(cells, baseFare + charge(farePerKm, kilometres(cells, pickup)) + charge(farePerMinute, seconds / 60)),
    finish(_, warn) {
      const km = distance.index >= 0 ? 'recorded kilometre' : 'kilometre in a straight line';
      warn(`fares come from the tariff: ${baseFare} a trip, ${farePerMinute} a minute and ${farePerKm} a ${km}.`);
      return { includesTipsAndTolls: false };
    },
  };
}

/** Takes each trip's total charge, or else its fare. */
export function recordedRewards({ header: { names }, columns }: TripLayout): Rewards {
  const { total, fare, currency } = columns;
  const meaning = total.index >= 0 ? 'total' : 'fare';
  const { index, unit, isNamed } = columns[meaning];
  const seen = { count: 0, sum: 0, areWhole: true };
  return {
    of(cells) {
      const amount = cells.amount(total.index, total.unit);
      const reward = rewardOf(cells, Number.isNaN(amount) ? cells.amount(fare.index, fare.unit) : amount);
      if (typeof reward === 'string') return reward;
      seen.count++;
      seen.sum += reward;
      seen.areWhole &&= Number.isInteger(reward);
      if (currency.index >= 0) cells.amountsOf(index).noteCurrency(cells.text(currency.index));
      return reward;
    },
    finish(cells, warn) {
      if (index < 0) return {};
      const [name, mean] = [names[index]!, seen.sum / seen.count];
      // A column that had to be named may state its unit in a language that is not known here.
      if (isNamed && !unit.name && !unit.isStated && seen.areWhole && mean >= LEAST_MEAN_CENTS) {
        warn(
          `${quoted(name)} holds whole numbers of about ${Math.round(mean)}, which are read as whole units of money. ` +
            `If they are hundredths, add ${columnsFlag(meaning, name, 'cents')}. If not, write ":units" there.`,
        );
      }
      const amounts = cells.amountsOf(index);
      amounts.noteCurrency(unit.currency || (unit.name ?? ''));
      return { currency: amounts.currency(habitsOf(names).currency), includesTipsAndTolls: holdsTips(name, names) };
    },
  };
}

function rewardOf(cells: Cells, amount: number): number | string {
  const reward = Math.round(amount * 100) / 100;
  if (reward > 1e9) throw cells.rowFault('the fare is over the limit of 1,000,000,000.');
  return reward > 0 ? reward : Number.isNaN(reward) ? 'no fare' : 'reward of zero or less';
}

/** Where a file lists tips or tolls apart, its total holds them and its fare does not, unless the name says otherwise. */
function holdsTips(name: string, names: readonly string[]): boolean | undefined {
  const inWords = (text: string): string => text.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ').toLowerCase();
  if (TIPS_OR_TOLLS.test(inWords(name))) return !/\b(?:ex|without|w\/o|before|less|net|no)/.test(inWords(name));
  return names.some((other) => TIPS_OR_TOLLS.test(inWords(other))) ? /total/i.test(name) : undefined;
}
