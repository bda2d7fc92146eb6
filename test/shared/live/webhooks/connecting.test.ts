import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { queryAddresses } from '../../../../shared/live/webhooks/resolve.ts';
import { createTransport } from '../../../../shared/live/webhooks/transport.ts';
import { startNameServer } from '../../../support/name-server.ts';
import { startReceiver } from '../../../support/receiver.ts';

const nameServer = await startNameServer((name, isIPv4) => name === 'dead.test' || (name === 'half.test' && !isIPv4));
const receiver = await startReceiver();
afterAll(() => receiver.close().then(() => nameServer.close()));

// The system's resolver runs on the threads that the SDK needs too.
const lookup = vi.spyOn(dns.promises, 'lookup').mockRejectedValue(new Error('a thread was taken'));
syncBuiltinESMExports();

const post = (host, seconds, policy = {}) =>
  createTransport({ allowLoopback: true, ...policy }).post(receiver.url.replace('127.0.0.1', host), {}, '{}', seconds);

it("serves a partner while another's name server is silent, and times the other out", async () => {
  const stalled = Array.from({ length: 50 }, () => post('dead.test', 0.5));
  expect(await post('healthy.test', 10)).toMatchObject({ status: 204 });
  expect(await Promise.all(stalled)).toEqual(Array(50).fill({ failure: 'no answer in 0.5 s', timedOut: true }));
  expect(lookup).not.toHaveBeenCalled();
});

it('stops asking when the delivery is given up', async () => {
  await expect(queryAddresses('dead.test', AbortSignal.timeout(20))).rejects.toMatchObject({ code: 'ECANCELLED' });
});

it.each(['half.test', 'localhost'])('reaches %s, for which no server gives every answer', async (host) => {
  expect(await post(host, 10)).toMatchObject({ status: 204 });
});

it('gives the first of two addresses more than a quarter of a second to connect', async () => {
  const attempts = [];
  // Loopback connects at once, so the thread is held for as long as a far host would take.
  const hold = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  const watch = ({ socket }) =>
    socket.on('connectionAttempt', (address) => attempts.push(address) && queueMicrotask(hold));
  subscribe('net.client.socket', watch);
  onTestFinished(() => void unsubscribe('net.client.socket', watch));
  const addresses = [
    { address: '127.0.0.1', family: 4 },
    { address: '::ffff:127.0.0.1', family: 6 },
  ];
  const resolve = () => new Promise((done) => setImmediate(done, addresses));
  expect(await post('far.test', 10, { resolve })).toMatchObject({ status: 204 });
  expect(attempts).toEqual(['127.0.0.1']);
});
