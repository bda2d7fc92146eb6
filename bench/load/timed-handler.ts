/** Serves one tick with the assignment handler, alone in this process, and prints where the time and memory went. */
import { createHandler } from '../../functions/assignment.ts';
import { servicesFor } from '../../shared/live/services.ts';

const [location, market] = [JSON.parse(process.argv[2]), process.argv[3]];
if (!location.endpoints) throw new Error('This runs against local emulators only');

const log = { info: () => {}, warn: console.error, error: console.error };
const services = servicesFor(location, { log, measure: () => {} });
const moments = {};

/** Loading ends with the last row read, matching with the first object written, and the commit with its answer. */
function watched(client) {
  async function send(command) {
    const { name } = command.constructor;
    if (name === 'PutObjectCommand') moments.matched ??= performance.now();
    const answer = await client.send(command);
    if (name === 'BatchGetCommand') moments.loaded = performance.now();
    if (command.input.UpdateExpression?.includes('#recordKey')) moments.committed = performance.now();
    return answer;
  }
  return { send };
}

const handler = createHandler({ ...services, dynamo: watched(services.dynamo), s3: watched(services.s3) });
const body = JSON.stringify({ v: 1, market, due: services.clock.now(), cause: 'time' });
const [began, cpuBefore] = [performance.now(), process.cpuUsage()];
await handler({ Records: [{ messageId: 'tick', body }] }, {});
const { user, system } = process.cpuUsage(cpuBefore);
if (!moments.committed) throw new Error('The batch was not committed');

const { loaded, matched, committed } = moments;
console.log(
  JSON.stringify({
    load: (loaded - began) / 1000,
    match: (matched - loaded) / 1000,
    commit: (committed - matched) / 1000,
    cpu: (user + system) / 1e6,
    peakMb: Math.round(process.resourceUsage().maxRSS / 1024),
  }),
);
