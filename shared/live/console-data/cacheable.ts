import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { type Call, Text } from '../api/route.ts';

/** Gives each request the smallest answer that it can use. */
export type Cacheable = (request: Call['headers']) => Text;

/** Compresses a fixed answer once, which API Gateway's HTTP APIs never do, and tags it so that a copy can be reused. */
export function cacheable(
  content: string,
  headers: { 'content-type': string; 'cache-control': string } & Record<string, string>,
): Cacheable {
  const zipped = gzipSync(content, { level: 9 });
  const tag = `"${createHash('sha256').update(JSON.stringify(headers)).update(content).digest('base64url')}"`;
  // The tag is weak because both encodings share it.
  const shared = { ...headers, etag: `W/${tag}`, vary: 'accept-encoding' };
  return (request) => {
    if (request['if-none-match']?.includes(tag)) return new Text('', shared, 304);
    if (!acceptsGzip(request['accept-encoding'])) return new Text(content, shared);
    return new Text(zipped, { ...shared, 'content-encoding': 'gzip' });
  };
}

function acceptsGzip(accepted = ''): boolean {
  const codings = accepted.toLowerCase().replaceAll(' ', '').split(',');
  const named = (name: string): string | undefined => codings.find((coding) => coding.split(';')[0] === name);
  const coding = named('gzip') ?? named('*');
  return coding !== undefined && !/;q=0(\.0*)?$/.test(coding);
}
