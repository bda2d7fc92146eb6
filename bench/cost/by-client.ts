/** A fleet whose partners use `crossdispatch/client` with its defaults, and make a call for each thing as it happens. */
import { createRandom } from '../../shared/engine/random.ts';
import { addPartner } from '../../shared/live/partners/admin.ts';
import { clientIn } from '../../test/support/world-client.ts';
import { Fleet } from '../load/fleet.ts';

const WEBHOOK_SECONDS = 0.1;

export async function joinByClient(world, market, shape, hearing: 'webhook' | 'feed') {
  const { time, services } = world;
  const random = createRandom(1);
  const clients = {};
  // The fleet hands over a second's worth at once, and real calls are spread over that second.
  const spread = (items, call) => Promise.all(items.map((item) => time.sleep(random()).then(() => call(item))));
  const fleet = new Fleet({ ...shape, postSeconds: 1 }, services.clock, (role, path, items) => {
    if (path === '/tasks') return spread(items, (task) => clients[role].postTasks(task));
    if (path.startsWith('/workers')) return spread(items, (update) => clients[role].postWorkers(update));
    const [, , assignmentId, action] = path.split('/');
    return clients[role].postAnswers({ assignmentId, action });
  });

  for (const role of ['inner', 'outer']) {
    const client = clientIn(world, market, await addPartner(services, role, { role, markets: [market] }));
    clients[role] = client;
    // The handler passes an offer on to the driver, who accepts a few seconds later.
    const handle = (event) => void fleet.hear(role, event);
    if (hearing === 'feed') client.follow(handle, { cursor: undefined, saveCursor() {} });
    else await receiveWebhooks(world, role, client, handle);
  }
  return fleet;
}

async function receiveWebhooks({ time, receivers }, role, client, handle) {
  // The webhook library checks a signature's age by the global clock.
  Date.now = () => Math.round(time.now * 1000);
  const url = `https://${role}.example/hook`;
  const { secret } = await client.putWebhook({ url });
  receivers.set(url, async ({ headers, body }) => {
    await time.sleep(WEBHOOK_SECONDS);
    handle(client.verifyWebhook(body, headers, secret));
    return { status: 204 };
  });
}
