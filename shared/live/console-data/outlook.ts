import { DAY } from '../../market/time.ts';
import type { Services } from '../services.ts';
import { readFigures } from './books.ts';
import { reportsPickups } from './figures.ts';
import { remember } from './remember.ts';
import type { Viewer } from './viewer.ts';

/** A fleet's habits change slowly. */
const HABIT_SECONDS = 300;

/** What it takes to judge whether an order needs attention. */
export interface Outlook {
  readonly viewer: Viewer;
  readonly now: number;
  /** How many times faster than life the market runs. */
  readonly speed: number;
  /** Where pick-ups go unreported, a worker who seems late may have its rider on board. */
  readonly reportsPickups: boolean;
}

export async function outlookOf(services: Services, viewer: Viewer): Promise<Outlook> {
  const { market, seat, owners } = viewer;
  const now = services.clock.now();
  const lastDay = await remember(
    services,
    `habits#${market.name}#${seat.id}`,
    String(Math.floor(now / HABIT_SECONDS)),
    () => readFigures(services, market.name, { from: now - DAY, to: now }, owners),
  );
  return { viewer, now, speed: services.demo?.speed ?? 1, reportsPickups: reportsPickups(lastDay) };
}
