import { Readable, type TransformCallback } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { OSMTransform } from 'osm-pbf-parser-node';
import type { Area } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from '../trips/1-bytes/byte-source.ts';
import { type Element, Extract } from './extract.ts';

const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];

interface Header {
  readonly type?: undefined;
  readonly required_features: readonly string[];
}

/** The parser throws where a stream should report, and that would end the process. */
class Parser extends OSMTransform {
  override _transform(chunk: Buffer, encoding: BufferEncoding, next: TransformCallback): void {
    try {
      super._transform(chunk, encoding, next);
    } catch (error) {
      const { message } = error as Error;
      const unread = /^inflating .* not implemented/.test(message);
      const advice = 'its blocks are not compressed with zlib. Rewrite it with `osmium cat IN -o CITY.osm.pbf`.';
      next(new Unreadable(unread ? advice : `the file is damaged (${message})`));
    }
  }

  override _flush(done: TransformCallback): void {
    try {
      super._flush(done);
    } catch {
      done(new Unreadable('the file is cut short. Download it again.'));
    }
  }
}

class Unreadable extends Error {}

/** Reads a PBF file twice, so that its order does not matter and only what is in the area is ever held. */
export async function readExtract(
  source: ByteSource,
  { area, onProgress }: { readonly area?: Area; readonly onProgress?: (share: number) => void } = {},
): Promise<Extract> {
  const extract = new Extract(area);
  let bytesRead = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.stream()) {
      if (bytesRead === 0) checkKind(chunk);
      bytesRead += chunk.length;
      yield chunk;
      onProgress?.(bytesRead / (2 * source.size));
    }
    if (bytesRead === 0) throw new Unreadable('the file is empty');
  }

  try {
    for (const nodes of [true, false]) {
      const parser = new Parser({ withTags: { node: nodes, way: !nodes, relation: !nodes } });
      await pipeline(Readable.from(chunks()), parser, async (blocks: AsyncIterable<(Element | Header)[]>) => {
        for await (const block of blocks) {
          for (const item of block) {
            if (item.type === undefined) checkHeader(item);
            else if ((item.type === 'node') === nodes) extract.add(item);
          }
        }
      });
    }
  } catch (error) {
    throw error instanceof Unreadable ? new InputError(`${source.name}: ${error.message}`) : error;
  }
  return extract;
}

function checkKind(head: Uint8Array): void {
  const text = Buffer.from(head.subarray(0, 200)).toString('latin1');
  if (text.slice(0, 32).includes('OSMHeader')) return;
  if (text.startsWith('crossdispatch-roads')) throw new Unreadable('this is a roads file already, not an extract');
  throw new Unreadable(
    /<osm|<\?xml|^BZh/.test(text)
      ? 'this is XML, not PBF. Convert it with `osmium cat CITY.osm -o CITY.osm.pbf`.'
      : 'this is not an OpenStreetMap extract in PBF format (.osm.pbf)',
  );
}

function checkHeader({ required_features }: Header): void {
  const unknown = required_features.find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown) throw new Unreadable(`it needs ${JSON.stringify(unknown)}, which is not read. Use a plain extract.`);
}
