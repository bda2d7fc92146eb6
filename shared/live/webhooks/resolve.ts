/**
 * Finds a webhook's addresses. `dns.lookup` would hold one of libuv's few threads for as long as a partner's name server
 * is silent, could not be stopped, and would leave the SDK's own look-ups waiting. These queries take no thread.
 */
import dns from 'node:dns';
import { readFile } from 'node:fs/promises';
import { isIP } from 'node:net';
import { setTimeout } from 'node:timers/promises';

export interface Address {
  readonly address: string;
  readonly family: number;
}

/** Some name servers never answer for one family, so once the other has answered, it gets only this much longer. */
const STRAGGLER_MILLISECONDS = 250;

/** IPv4 comes first, since a Lambda has no other way out. */
export async function queryAddresses(hostname: string, signal?: AbortSignal): Promise<Address[]> {
  const resolver = new dns.promises.Resolver({ timeout: 1000 });
  resolver.setServers(dns.getServers());
  const cancel = (): void => resolver.cancel();
  signal?.addEventListener('abort', cancel);
  const queries = [resolver.resolve4(hostname), resolver.resolve6(hostname)];
  Promise.any(queries).then(
    () => setTimeout(STRAGGLER_MILLISECONDS, undefined, { ref: false }).then(cancel),
    () => {},
  );
  const answers = await Promise.allSettled(queries);
  signal?.removeEventListener('abort', cancel);
  const found = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  if (found.length === 0) throw (answers[0] as PromiseRejectedResult).reason;
  return found.map(toAddress);
}

/** The addresses that this machine gives a name by itself, which no name server knows. */
export async function localAddresses(hostname: string): Promise<Address[]> {
  if (/(^|\.)localhost\.?$/.test(hostname)) return ['127.0.0.1', '::1'].map(toAddress);
  const lines = (await readFile('/etc/hosts', 'utf8').catch(() => '')).toLowerCase().split('\n');
  return lines
    .map((line) => line.replace(/#.*/, '').trim().split(/\s+/))
    .flatMap(([address, ...names]) => (names.includes(hostname) && isIP(address!) ? toAddress(address!) : []));
}

const toAddress = (address: string): Address => ({ address, family: isIP(address) });
