import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startReceiver } from '../../../support/receiver.ts';
import { eventually, openSandbox, task } from '../../../support/sandbox.ts';

let sandbox;
const receivers = [];
beforeAll(async () => {
  sandbox = await openSandbox();
});
afterAll(() => Promise.all([...receivers.map((receiver) => receiver.close()), sandbox.stop()]));

async function subscribe(partner, settings?) {
  receivers.push(await startReceiver());
  return receivers.at(-1).subscribe(partner, settings);
}

/** Makes an event for a partner, and waits for its webhook to be called. */
async function signOff(partner, receiver, id) {
  await partner.queue('DELETE', `/workers/${id}`);
  await sandbox.closeBatch();
  return eventually(() => receiver.requests.find(({ body }) => body.includes(`"${id}"`)));
}

const verifies = (secret, { body, headers }) => {
  try {
    return Boolean(new Webhook(secret).verify(body, headers));
  } catch {
    return false;
  }
};

it('sends only the chosen types, and any event again on request', async () => {
  const receiver = await subscribe(sandbox.inner, { types: ['worker.off_duty'] });
  await sandbox.inner.queue('POST', '/tasks', task('t1'));
  await sandbox.inner.queue('DELETE', '/tasks/t1');
  await signOff(sandbox.inner, receiver, 'w1');
  const cancelled = await sandbox.inner.event('task.cancelled');
  expect(receiver.events().map(({ type }) => type)).toEqual(['worker.off_duty']);

  await sandbox.inner.queue('POST', `/events/${cancelled.id}/redeliver`);
  await eventually(() => receiver.requests.length === 2);
  expect(receiver.events()[1]).toEqual(cancelled);
});

it('signs with both secrets during a rotation, and with the new one after it', async () => {
  const partner = await sandbox.addOuter('rotating');
  const receiver = await subscribe(partner);
  const rotate = async (body?) => (await partner.call('POST', '/v1/webhook/rotate', body)).body.secret;
  const secrets = [receiver.secret, await rotate()];
  const during = await signOff(partner, receiver, 'during');
  secrets.push(await rotate({ graceSeconds: 0 }));
  const after = await signOff(partner, receiver, 'after');
  expect(secrets.map((secret) => verifies(secret, during))).toEqual([true, true, false]);
  expect(secrets.map((secret) => verifies(secret, after))).toEqual([false, false, true]);
  for (const secret of secrets) expect(JSON.stringify(sandbox.logs)).not.toContain(secret);
});

it('enables a webhook that 410 disabled when it is set again, under the same secret', async () => {
  const partner = await sandbox.addOuter('gone');
  const receiver = await subscribe(partner);
  const { secret, answer } = receiver;
  receiver.answer = (_, response) => response.writeHead(410).end();
  await signOff(partner, receiver, 'first');
  await eventually(async () => (await partner.get('/v1/webhook')).body.status === 'disabled');
  receiver.answer = answer;
  await receiver.subscribe(partner);
  expect(verifies(secret, await signOff(partner, receiver, 'second'))).toBe(true);
});

it('does not hold the failures of an old URL against a new one', async () => {
  const partner = await sandbox.addOuter('moving');
  const receiver = await subscribe(partner);
  receiver.answer = (_, response) => response.writeHead(500).end();
  await signOff(partner, receiver, 'first');
  await eventually(async () => (await partner.get('/v1/webhook')).body.status === 'failing');
  const { url } = await subscribe(partner);
  const { body } = await partner.get('/v1/webhook');
  expect([body.url, body.status, body.lastFailure]).toEqual([url, 'enabled', undefined]);
});

it('refuses a URL that it would not call when it is set', async () => {
  const { status, body } = await sandbox.outer.call('PUT', '/v1/webhook', { url: 'ftp://127.0.0.1/' });
  expect([status, body.detail]).toEqual([400, 'url: the URL must start with https://']);
});

it("delivers to one partner while another's receiver leaves every call hanging", async () => {
  const [silent, prompt] = [await sandbox.addOuter('silent'), await sandbox.addOuter('prompt')];
  const [hanging, receiver] = [await subscribe(silent), await subscribe(prompt)];
  hanging.answer = () => {};
  await signOff(silent, hanging, 'first');
  await eventually(async () => (await silent.get('/v1/webhook')).body.status === 'failing');

  const open = new Set();
  hanging.answer = ({ body }, response) => {
    open.add(JSON.parse(body).data.workerId);
    response.on('close', () => open.delete(JSON.parse(body).data.workerId));
  };
  // Enough to occupy every Lambda of one lane.
  for (const id of ['a', 'b']) await signOff(silent, hanging, id);
  await signOff(prompt, receiver, 'c');
  expect([...open]).toEqual(expect.arrayContaining(['a', 'b']));
});
