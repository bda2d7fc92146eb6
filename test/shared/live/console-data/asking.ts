import { expect } from 'vitest';
import { viewerAt } from '../../../../shared/live/console-data/viewer.ts';

/** The console's routes, as one partner of a simulated market asks them. */
export function consoleOf({ world, key }) {
  async function get(path, query = {}) {
    const { status, body } = await world.request(
      key,
      'GET',
      `/console/markets/nyc${path}?${new URLSearchParams(query)}`,
    );
    expect(status, JSON.stringify(body)).toBe(200);
    return body;
  }
  const view = async () => (await get('')).view;
  return {
    get,
    view,
    /** The lists that have any order, each order as its id and, if it needs attention, the reason. */
    async board() {
      const lists = Object.entries((await view()).board).filter(([, list]) => list.count > 0);
      const words = ({ id, alert }) => (alert ? `${id}: ${alert.reason}` : id);
      return Object.fromEntries(lists.map(([name, { shown }]) => [name, shown.map(words)]));
    },
  };
}

export const innerViewer = (services, market) =>
  viewerAt(services, market, { id: 'yellow', role: 'inner', isFirstOwner: true });
