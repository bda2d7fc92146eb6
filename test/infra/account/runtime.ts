/** Stands in for Lambda's runtime: a process that loads one bundle, and invokes it for each message from its parent. */
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import { startNameServer } from '../../support/name-server.ts';

// No look-up leaves this process. A webhook's host is found on this machine, which a deployed Lambda refuses to call.
dns.lookup = (hostname) => {
  throw new Error(`A bundle tried to reach ${hostname}`);
};
syncBuiltinESMExports();

const [file, exported, timeoutSeconds] = process.argv.slice(2);
const loading = startNameServer().then(() => import(file));

process.on('disconnect', () => process.exit());
process.on('message', async ({ id, event }) => {
  const handler = (await loading)[exported];
  const endsAt = Date.now() + Number(timeoutSeconds) * 1000;
  await handler(event, { getRemainingTimeInMillis: () => endsAt - Date.now() }).then(
    (result) => process.send({ id, result }),
    (error) => process.send({ id, error: error.stack }),
  );
});
