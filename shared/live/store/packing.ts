/** JSON in gzip. A Lambda has one request to serve and at most one core, so zlib's threads would gain nothing. */
import { gunzipSync, gzipSync } from 'node:zlib';

const encoder = new TextEncoder();
const slice = new Uint8Array(1 << 20);

/**
 * Gzip files that are joined unpack as one, so a long text is packed a slice at a time. Node collects all its garbage
 * whenever its buffers have grown by 64 MB, which buffers for a whole state and record would make it do in every batch.
 */
export function packText(text: string): Buffer {
  const packed: Buffer[] = [];
  for (let rest = text; rest !== ''; ) {
    const { read, written } = encoder.encodeInto(rest, slice);
    packed.push(gzipSync(slice.subarray(0, written), { level: 1 }));
    rest = rest.slice(read);
  }
  return Buffer.concat(packed);
}

export const unpack = <Content>(bytes: Uint8Array): Content => JSON.parse(gunzipSync(bytes).toString());
