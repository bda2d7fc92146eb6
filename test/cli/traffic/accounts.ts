import { accountOf } from '../../../cli/traffic/account.ts';
import { clientIn } from '../../support/world-client.ts';

/** The command's accounts for partners of a simulated market. They keep its time, so a busy machine changes nothing. */
export function accountsIn(world, partners) {
  return Promise.all(
    partners.map(async ({ key, market }) => {
      const client = clientIn(world, market, key, { gatherSeconds: 0 });
      return accountOf(client, await client.getMarket());
    }),
  );
}
