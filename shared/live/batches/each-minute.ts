import pMap from 'p-map';
import type { Market } from '../../market/config.ts';
import type { Services } from '../services.ts';
import { extendRunningTotals } from '../store/running-totals.ts';
import { advanceUpgrade, completeIfNew } from '../upgrade/completion.ts';
import { queueLaterTasks } from './later-tasks.ts';
import { windingDown } from './removed-markets.ts';
import { sendTimeTicks } from './ticks.ts';

const MARKETS_AT_ONCE = 10;
/** Half of the ticker's timeout. */
const TOTALS_SECONDS = 15;

/** What the ticker does, the most urgent first. One market's failure leaves the others served. */
export async function eachMinute(services: Services): Promise<void> {
  const until = services.clock.now() + TOTALS_SECONDS;
  const declared = [...services.markets.values()];
  function forEach(markets: Market[], failure: string, act: (market: Market) => Promise<void>): Promise<unknown> {
    const attempt = (market: Market): Promise<void> =>
      act(market).catch((error) => services.log.error(failure, { market: market.name, error }));
    return pMap(markets, attempt, { concurrency: MARKETS_AT_ONCE });
  }
  async function serve(markets: Market[]): Promise<void> {
    await sendTimeTicks(services, markets);
    await forEach(markets, 'Tasks for later were not queued', (market) => queueLaterTasks(services, market));
  }

  const failedCheck = (error: unknown): void => services.log.error('The upgrade could not be checked', { error });

  // Before the first ticks, after which the installation would no longer look new.
  await completeIfNew(services).catch(failedCheck);
  await serve(declared);
  await advanceUpgrade(services).catch(failedCheck);
  await serve(await windingDown(services));
  await forEach(declared, 'Running totals were not kept', async ({ name }) => {
    if (services.clock.now() < until) await extendRunningTotals(services, name, until);
  });
}
