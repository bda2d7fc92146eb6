import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { checkUrl, resolveChecked } from '../../../../shared/live/webhooks/destination.ts';
import { createTransport } from '../../../../shared/live/webhooks/transport.ts';
import { startReceiver } from '../../../support/receiver.ts';

const resolvingTo =
  (...addresses) =>
  async () =>
    addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));

// These call the checks alone, which open no connection.
describe('a deployed stack', () => {
  const url = new URL('https://hooks.partner.test/');

  it.each([
    '127.0.0.1',
    '0.0.0.0',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '169.254.1.1',
    '100.64.0.1',
    '224.0.0.1',
    '255.255.255.255',
    '::',
    '::1',
    'fd00::1',
    'fe80::1',
    '::ffff:127.0.0.1',
    '::ffff:a01:203',
    '::a01:203',
    '64:ff9b::a01:203',
    '2002:a01:203::',
  ])('refuses a host that resolves to %s, even beside a public address', async (address) => {
    await expect(resolveChecked(url, { resolve: resolvingTo('93.184.215.14', address) })).rejects.toThrow(
      'not a public',
    );
  });

  it('takes public addresses', async () => {
    const resolve = resolvingTo('93.184.215.14', '2606:2800:21f::1');
    expect(await resolveChecked(url, { resolve })).toHaveLength(2);
  });

  it.each([
    ['http://hooks.partner.test/', 'https://'],
    ['ftp://hooks.partner.test/', 'https://'],
    ['https://me:secret@hooks.partner.test/', 'user name'],
    ['https://localhost/', 'not a public'],
    ['https://0x7f.1/', 'not a public'],
    ['https://2130706433/', 'not a public'],
    ['https://[::ffff:127.0.0.1]/', 'not a public'],
  ])('refuses the URL %s', (text, cause) => {
    expect(() => checkUrl(new URL(text), {})).toThrow(cause);
  });
});

it('a sandbox adds this machine and nothing else', () => {
  const check = (text) => () => checkUrl(new URL(text), { allowLoopback: true });
  expect(check('http://127.0.0.1:8080/')).not.toThrow();
  expect(check('http://10.1.2.3/')).toThrow('not a public');
  expect(check('http://93.184.215.14/')).toThrow('https://');
});

describe('at connection time', () => {
  let receiver;
  let port;
  beforeAll(async () => {
    receiver = await startReceiver();
    port = new URL(receiver.url).port;
  });
  afterAll(() => receiver.close());

  it.each(['127.0.0.1', '::ffff:127.0.0.1'])('a name that resolves to %s is not connected to', async (address) => {
    const reply = await createTransport({ resolve: resolvingTo(address) }).post(
      `https://hooks.partner.test:${port}/`,
      {},
      '',
      5,
    );
    expect(reply).toEqual({ failure: 'the host is not a public address', timedOut: false });
  });

  it('the connection goes to the address that was checked, and no redirect is followed', async () => {
    receiver.answer = (_, response) => response.writeHead(307, { location: `${receiver.url}/elsewhere` }).end();
    const transport = createTransport({ allowLoopback: true, resolve: resolvingTo('127.0.0.1') });
    expect(await transport.post(`http://hooks.partner.test:${port}/hook`, {}, '{}', 5)).toMatchObject({ status: 307 });
    expect(receiver.requests.map(({ path }) => path)).toEqual(['/hook']);
  });

  it('a receiver that never answers is given up on', async () => {
    receiver.answer = () => {};
    expect(await createTransport({ allowLoopback: true }).post(receiver.url, {}, '{}', 0.05)).toMatchObject({
      timedOut: true,
    });
  });
});
