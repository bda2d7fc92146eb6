import * as Plot from '@observablehq/plot';
import { START_SECONDS } from '../fleet/cars.ts';
import { timeZoneOf } from '../trips/notation/time-zones.ts';
import { chart } from './chart.ts';
import { counted, percent, whole } from './figures.ts';
import { type Html, html } from './html.ts';
import { COLOURS, legend } from './page.ts';
import { clock, DAY, HOUR, timeOfDay } from './period.ts';
import type { Scene } from './study.ts';

const OUTCOMES = ['own', 'borrowed', 'unserved'] as const;

/** One bar: `step` seconds from `start`, on the local clock. */
type Slot = { readonly start: number } & Record<(typeof OUTCOMES)[number], number>;

interface Timeline {
  readonly slots: readonly Slot[];
  readonly step: number;
  /** Whether several days are added together, by time of day. */
  readonly folded: boolean;
  readonly strays: number;
  /** When the first bar really begins. */
  readonly opening: number;
}

function timelineOf({ tasks, servedBy, period, notes, roundedToSeconds = 0 }: Scene): Timeline {
  const { clockAt } = timeZoneOf(notes.timeZone);
  const [first, last] = [clockAt(period.from), clockAt(period.last)];
  const span = last - first;
  const folded = span > 1.5 * DAY;
  const step = Math.max(roundedToSeconds, span > 6 * HOUR ? HOUR : span > 2 * HOUR ? 900 : span > HOUR / 2 ? 300 : 60);
  const origin = folded ? 0 : Math.floor(first / step) * step;
  const length = folded ? 24 : Math.floor(Math.max(0, last - origin) / step) + 1;
  const slots = Array.from({ length }, (_, index) => ({
    start: origin + index * step,
    own: 0,
    borrowed: 0,
    unserved: 0,
  }));
  let strays = 0;
  for (const { id, time } of tasks) {
    const slot = slots[Math.floor((folded ? timeOfDay(clockAt(time)) : clockAt(time) - origin) / step)];
    if (slot) slot[servedBy.get(id) ?? 'unserved']++;
    else strays++;
  }
  return { slots, step, folded, strays, opening: folded ? 0 : first };
}

export function hourByHour(study: Scene): Html {
  const timeline = timelineOf(study);
  const { slots, step, folded, strays, opening } = timeline;
  const { noun, featured, notes, warmUpTasks } = study;
  const workers = noun === 'rider' ? 'cars' : 'workers';
  // With no warm-up left out, the first bars are short of cars only because those are still coming on duty.
  const isStarting = ({ start }: Slot): boolean => noun === 'rider' && !folded && start < opening + START_SECONDS;
  const settled = slots.filter((slot) => !isStarting(slot));
  const worst = (settled.length > 0 ? settled : slots).reduce((most, slot) =>
    slot.unserved > most.unserved ? slot : most,
  );
  const share = percent(worst.unserved, worst.own + worst.borrowed + worst.unserved);
  const finding = `${settled.length < slots.length && settled.length > 0 ? 'Once the cars are on duty, the' : 'The'} most ${noun}s go unserved from ${clock(Math.max(opening, worst.start))} to ${clock(worst.start + step)}: ${whole(worst.unserved)}, or ${share} of those that arrive then.`;
  return html`<section id="hours">
    <h2>${step === HOUR ? 'Hour by hour' : 'Over time'}</h2>
    <p>${worst.unserved > 0 && finding}</p>
    ${legend([
      [COLOURS.own, `Served by own ${workers}`],
      [COLOURS.borrowed, `Served by borrowed ${workers}`],
      [COLOURS.unserved, 'Unserved'],
    ])}
    <figure>
      <div class="wide">${bars(timeline, noun, 960, 12)}</div>
      <div class="narrow">${bars(timeline, noun, 380, 4)}</div>
      <figcaption>The ${noun}s ${warmUpTasks > 0 && 'after the warm-up '}under ${featured.algorithm}, by time of arrival
        (${notes.timeZone ?? 'UTC, or as written in a file with no time zone'}).
        ${folded && 'All days are added together.'}
        ${strays > 0 && `Not drawn: ${counted(strays, noun)} dated far from the rest.`}</figcaption>
    </figure>
  </section>`;
}

function bars({ slots, step }: Timeline, noun: string, width: number, mostTicks: number): Html {
  const parts = slots.flatMap((slot) =>
    OUTCOMES.map((outcome) => ({ from: slot.start, to: slot.start + step, count: slot[outcome], outcome })),
  );
  const stride = Math.ceil(slots.length / mostTicks);
  return chart(`The ${noun}s served by own workers, served by borrowed ones and unserved, over time`, {
    width,
    height: 290,
    marginTop: 30,
    marginLeft: 52,
    marginRight: 4,
    x: {
      label: null,
      ticks: slots.filter((_, index) => index % stride === 0).map(({ start }) => start),
      tickFormat: clock,
    },
    y: {
      label: `${noun}s`,
      grid: true,
      ticks: 5,
      tickFormat: (count) => (Number.isInteger(count) ? whole(count) : ''),
    },
    marks: [
      Plot.rectY(parts, {
        x1: 'from',
        x2: 'to',
        y: 'count',
        fill: ({ outcome }: (typeof parts)[number]) => COLOURS[outcome],
        title: ({ from, count, outcome }) => `${clock(from)}: ${whole(count)} ${outcome}`,
        insetLeft: 1,
        insetRight: 1,
      }),
      Plot.ruleY([0]),
    ],
  });
}
