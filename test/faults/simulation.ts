import { createHash } from 'node:crypto';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { PART_LIMITS, partsOf } from '../../shared/live/batches/parts.ts';
import { changeTerms, clearWorkers } from '../../shared/live/partners/admin.ts';
import { readHead } from '../../shared/live/store/head.ts';
import { completeUpgrade } from '../../shared/live/store/upgrade.ts';
import { arrivalsQueue, deadLetterQueue } from '../../shared/live/wiring.ts';
import { gridMap } from '../shared/engine/roads/maps.ts';
import { createChance } from './chance.ts';
import { checks } from './checks/index.ts';
import { Partner } from './partner.ts';
import { AREA, FIRST_OWNER, Traffic } from './traffic.ts';
import { World } from './world.ts';

const MARKET = 'city';
const STORM_SECONDS = 180;
/** Long enough for a webhook that was refused at every try of the storm. */
const MOST_SECONDS_TO_REST = 3600;

/** No batch here is large, so some seeds make the parts of its results small. */
const PART_ROWS = [PART_LIMITS.rows, PART_LIMITS.rows, 3];

/** Each lies over a part of the area, so some positions are off it. */
const MAPS = new Map([
  ['one-way', gridMap(12, { blockMetres: 300 })],
  ['two-way', gridMap(8, { blockMetres: 400, twoWay: true })],
]);

function drawPolicy(chance, exchange) {
  return {
    // These two have learning to lose, so they get more than their share of seeds.
    algorithm: chance.pick(exchange ? ['horizon', 'horizon', 'nearest'] : [...algorithmNames, 'ucb', 'horizon']),
    exchange,
    payShare: chance.pick([undefined, undefined, 0.7]),
    planAhead: chance.odds(0.3),
    stallTimeout: chance.pick([undefined, 5]),
    alpha: chance.pick([0.4, 0.5, 0.6]),
    beta: chance.pick([0, 0.2, 0.4]),
    acceptTimeout: chance.pick([undefined, 25]),
    unconfirmed: chance.pick(['paid', 'void']),
    roads: chance.pick([undefined, undefined, ...MAPS.keys()]),
  };
}

function drawMarket(chance, exchange) {
  return {
    name: MARKET,
    area: AREA,
    batchSeconds: chance.pick([8, 20, 20]),
    batchSize: chance.pick([4, 500]),
    overflow: chance.odds(0.2),
    completeTimeout: 80,
    pickupLead: 30,
    ...(chance.odds(0.25) && { maxWorkers: 2, maxTasks: 4 }),
    speed: chance.pick([15, 200]),
    ...drawPolicy(chance, exchange),
  };
}

/** Three minutes of traffic under faults, with a redeployment, then calm until all is at rest, then the checks. */
export async function simulate(seed) {
  const chance = createChance(seed, 1);
  const kind = chance.pick(['one-way', 'one-way', 'upgrading', 'exchange', 'exchange', 'converted']);
  const market = drawMarket(chance, kind === 'exchange');
  const world = new World(seed, [market], { upgrading: kind === 'upgrading' });
  world.maps = MAPS;
  const { time, faults } = world;
  const queued = [];
  world.aws.sqs.onSend = (queue, body) => queue === arrivalsQueue(MARKET) && queued.push(body);
  const rowWrites = watchRows(world);
  PART_LIMITS.rows = PART_ROWS[seed % PART_ROWS.length];

  return time.run(async () => {
    const join = (id, role) => new Partner(world, id, role, MARKET).join();
    const roles = kind === 'exchange' ? ['member', 'member', chance.pick(['member', 'inner', 'outer'])] : ['inner'];
    const firms = [];
    for (const [n, id] of [FIRST_OWNER, 'green', 'blue'].entries()) firms.push(await join(id, roles[n] ?? 'outer'));
    const host = kind === 'exchange' ? await join('host', 'operator') : undefined;
    const traffic = new Traffic(world, firms, host);

    faults.unleash();
    traffic.start(STORM_SECONDS - 30);
    if (kind === 'upgrading')
      time.after(chance.between(10, 60), () => persist(world, () => completeUpgrade(world.services)));
    time.after(chance.between(30, kind === 'converted' ? 70 : 150), async () => {
      world.deploy([{ ...market, ...drawPolicy(chance, kind === 'exchange' || kind === 'converted') }]);
      if (kind === 'converted') await makeMembers(world, firms.slice(0, 2));
    });
    if (chance.odds(0.2))
      time.after(chance.between(30, 110), () => clearWorkers(world.services, 'green').catch(() => {}));
    if (chance.odds(0.15)) time.after(chance.between(150, 180), () => world.deploy([]));
    await time.sleep(STORM_SECONDS);
    faults.calm();

    const isAtRest = await comeToRest(world, traffic);
    for (const partner of traffic.partners) await partner.readFeed();
    const events = world.commits.flatMap(({ output }) => output.events);
    const run = { kind, world, market: MARKET, traffic, queued, rowWrites, events, isAtRest };
    const violations = [];
    for (const [check, find] of Object.entries(checks)) {
      for await (const detail of find(run)) violations.push({ check, detail });
    }
    return { seed, violations, exercised: exercised(run), fingerprint: fingerprint(run), world };
  });
}

/** For each row's key, when each version of it was written. */
function watchRows({ time, aws: { dynamo } }) {
  const writes = new Map();
  const { onWrite } = dynamo;
  dynamo.onWrite = (item, old) => {
    onWrite(item, old);
    if (item.savedIn) writes.set(item.pk, [...(writes.get(item.pk) ?? []), { at: time.now, savedIn: item.savedIn }]);
  };
  return writes;
}

/** An operator runs a command again if it fails. False, if it never succeeded. */
async function persist({ time }, command) {
  for (let attempt = 0; attempt < 10; attempt++, await time.sleep(1)) {
    if (
      await command().then(
        () => true,
        () => false,
      )
    )
      return true;
  }
  return false;
}

/** An operator learns that a deploy has ended only once every Lambda has its new settings. */
async function makeMembers(world, firms) {
  await world.time.sleep(5);
  for (const firm of firms) {
    if (await persist(world, () => changeTerms(world.services, firm.id, { role: 'member' }))) firm.role = 'member';
  }
}

async function comeToRest(world, traffic) {
  const { time } = world;
  const busy = [...world.aws.sqs.queues.values()].filter(
    ({ name }) => name !== 'ticks' && !name.startsWith(deadLetterQueue('')),
  );
  // A paused writer or a late write may still be on its way.
  await time.sleep(60);
  const lastPickup = Math.max(0, ...[...traffic.tasks.values()].map(({ body }) => body.pickupAt ?? 0));
  await time.sleep(lastPickup - time.now);
  // An edit may have put a pick-up off.
  await time.sleep(90);
  for (const giveUpAt = time.now + MOST_SECONDS_TO_REST; time.now < giveUpAt; await time.sleep(10)) {
    if (traffic.pending > 0 || busy.some(({ messages }) => messages.size > 0)) continue;
    const { sequence, settled, restsUntil } = await readHead(world.services, MARKET);
    if (settled >= sequence && restsUntil > time.now + 600) return true;
  }
  return false;
}

/** How often each fault struck, and each thing that the faults are meant to cut across took place. */
function exercised({ kind, world, traffic, events }) {
  const counts = { ...world.faults.struck };
  const count = (what, times = 1) => {
    counts[what] = (counts[what] ?? 0) + times;
  };
  for (const { type } of events) count(type);
  for (const { message } of world.logs) count(message);
  for (const { retries } of traffic.partners) count('request retried', retries);
  for (const { turnedAway } of traffic.partners) count('request turned away', turnedAway);
  count('cancelled by a removal', events.filter(({ data }) => data.reason === 'market_removed').length);
  count(
    'workers cleared',
    world.commits.flatMap(({ input }) => input.messages).filter(({ type }) => type === 'clear').length,
  );
  count('results in parts', world.commits.filter((record) => partsOf(record).length > 1).length);
  count('final statement read', traffic.finalStatements.length);
  count('task shelved', world.meter.parts.get('DynamoDB write units').get('shelf') ?? 0);
  count('details read', traffic.sightings.filter(({ assignment }) => assignment.details).length);
  count(`${kind} market`);
  for (const { data } of events.filter(({ type }) => type === 'assignment.cancelled'))
    count(`cancelled: ${data.reason}`);
  count('final fare booked', events.filter(({ data }) => data.adjustmentId === '#fare').length);
  count(
    'lent by a member',
    events.filter(({ data }) => data.ownerId === 'green' && data.partnerId === FIRST_OWNER).length,
  );
  count('work voided', events.filter(({ data }) => data.reason === 'unconfirmed').length);
  count("another's assignment asked for", traffic.pryings.length);
  world.commits.forEach(({ cause, input: { market, messages, isBehind }, output }, index) => {
    if (isBehind) count('timeouts held');
    count('answers in an array', messages.filter(({ type }) => type === 'answers').length);
    count(`closed by ${cause}`);
    count(`assigned by ${market.algorithm}`, output.summary.assigned);
    count(`assigned with${market.acceptTimeout ? '' : 'out'} an accept timeout`, output.summary.assigned);
    if (market.roads) count('assigned by road', output.summary.assigned);
    count('off the map', output.summary.offMap ?? 0);
    const earlier = world.commits[index - 1]?.input.market ?? market;
    if (earlier.algorithm !== market.algorithm) count('algorithm changed');
    if (earlier.roads && earlier.roads !== market.roads) count('map replaced');
    if (earlier.alpha !== market.alpha) count('prices changed');
  });
  return counts;
}

function fingerprint({ world, traffic }) {
  const all = [world.time.now, world.commits, world.faults.struck, traffic.partners.map(({ heard }) => heard)];
  return createHash('sha256').update(JSON.stringify(all)).digest('hex').slice(0, 16);
}

/** What a failing seed prints. */
export function describeFailure({ seed, violations }) {
  const firstOfEach = [...Map.groupBy(violations, ({ check }) => check)].map(
    ([check, [{ detail }, ...others]]) => `  ${check}: ${detail}${others.length ? ` (and ${others.length} more)` : ''}`,
  );
  return [`Seed ${seed} fails:`, ...firstOfEach, `Run it again with: npm run simulate -- --seed ${seed}`].join('\n');
}
