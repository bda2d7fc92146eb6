import ipaddr from 'ipaddr.js';
import { type Address, localAddresses, queryAddresses } from './resolve.ts';

/** Which webhook URLs may be called. A partner chooses the URL, so it must not lead into our own network. */
export interface DestinationPolicy {
  /** A sandbox also calls this machine, over plain HTTP too. */
  readonly allowLoopback?: boolean;
  readonly resolve?: typeof queryAddresses;
}

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

export class RefusedDestination extends Error {}

/** Throws if the URL alone shows that it may not be called. A host name's addresses are checked when it is. */
export function checkUrl(url: URL, policy: DestinationPolicy): void {
  if (url.protocol !== 'https:' && !(policy.allowLoopback && url.protocol === 'http:')) {
    throw new RefusedDestination('the URL must start with https://');
  }
  if (url.username || url.password) throw new RefusedDestination('the URL must not hold a user name or password');
  // `URL` has turned spellings such as 0x7f.1 into plain addresses.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (ipaddr.isValid(host)) checkAddress(url, host, policy);
  else if (/(^|\.)localhost\.?$/.test(host)) checkAddress(url, '127.0.0.1', policy);
}

/** The addresses to connect to. The caller must use these very ones: a second look-up could give others. */
export async function resolveChecked(url: URL, policy: DestinationPolicy, signal?: AbortSignal): Promise<Address[]> {
  const { allowLoopback, resolve = queryAddresses } = policy;
  const local = allowLoopback ? await localAddresses(url.hostname) : [];
  const addresses = local.length > 0 ? local : await resolve(url.hostname, signal);
  for (const { address } of addresses) checkAddress(url, address, policy);
  return addresses;
}

function checkAddress(url: URL, text: string, { allowLoopback }: DestinationPolicy): void {
  // `process` unwraps an IPv4 address that is written as IPv6.
  const address = ipaddr.process(text);
  if (allowLoopback && address.range() === 'loopback') return;
  const isPublic = address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
  if (!isPublic) throw new RefusedDestination('the host is not a public address');
  if (url.protocol !== 'https:') throw new RefusedDestination('the URL must start with https://');
}
