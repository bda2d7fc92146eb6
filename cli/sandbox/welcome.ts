import { contains } from '../../shared/engine/geo.ts';
import type { Demonstration } from '../../shared/live/console-data/demonstration.ts';
import type { Market } from '../../shared/market/config.ts';
import { TOWN_SQUARE } from '../demo/town.ts';
import type { Sandbox } from './sandbox.ts';

const KEY_LABELS = new Map([
  ['inner', "Inner platform's key"],
  ['outer', "Outer partner's key"],
  ['operator', "Host's key"],
]);

/** What a sandbox prints for a person: its links, its keys, and something to try. */
export function welcome({ url, keys }: Sandbox, market: Market, demo?: Demonstration): string {
  const { name, area, algorithm, batchSeconds } = market;
  const centre = { lat: (area.south + area.north) / 2, lon: area.west < area.east ? (area.west + area.east) / 2 : 180 };
  const task = { id: 'my-task', ...(contains(area, TOWN_SQUARE) ? TOWN_SQUARE : centre), reward: 80, duration: 120 };
  const [firm, key] = Object.entries(keys)[0]!;
  const nameOf = (id: string): string => new Map(demo?.names).get(id) ?? id;
  const consoles = Object.entries(keys)
    .filter(([id]) => id !== 'outer')
    .map(
      ([id, one]): Row => [
        id === 'operator' ? 'The whole market' : nameOf(id),
        `${url}/console#market=${name}&key=${one}`,
      ],
    );
  const access = Object.entries(keys).map(([id, one]): Row => [KEY_LABELS.get(id) ?? `Key of ${id}`, one]);

  return `The sandbox is ready at ${url}. Its market, ${name}, runs ${algorithm} every ${batchSeconds} s.
${demo ? `Invented firms are driving through an invented town, ${demo.speed} times faster than life.\n` : ''}
Open ${consoles.length > 1 ? 'a console. Each firm sees only its own business' : 'the console'}:

${lines(consoles)}

To call the API:

${lines([...access, ['API description', `${url}/v1/openapi.json`]])}

Post a task as ${firm}, then ask what became of it:

  curl ${url}/v1/markets/${name}/tasks -H 'Authorization: Bearer ${key}' -H 'Content-Type: application/json' -d '${JSON.stringify(task)}'
  curl ${url}/v1/markets/${name}/tasks/my-task -H 'Authorization: Bearer ${key}'

Ctrl-C stops it.
`;
}

type Row = readonly [label: string, value: string];

const lines = (rows: readonly Row[]): string =>
  rows.map(([label, value]) => `  ${label.padEnd(20)}  ${value}`).join('\n');
