import { RoadsError } from '../../engine/roads/file.ts';
import { InputError } from '../../input-error.ts';
import type { ByteSource } from '../trips/1-bytes/byte-source.ts';
import { Extract, type ExtractOptions } from './extract.ts';
import { blocksIn, decoded } from './osm/blocks.ts';
import { DataBlock, featuresIn } from './osm/decode.ts';

/** `osmium add-locations-to-ways` writes the positions on the ways, and drops the nodes that have no tags. */
const ON_WAYS = 'LocationsOnWays';
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', ON_WAYS];

/** An extract lacks a few of its roads' points, at its edges. One that lacks more than this share has lost them. */
const MOST_MISSING = 0.5;

/** Reads a PBF file twice, so that its order does not matter and only what is in the area is ever held. */
export async function readExtract(
  source: ByteSource,
  { onProgress, ...options }: ExtractOptions & { readonly onProgress?: (share: number) => void } = {},
): Promise<Extract> {
  const extract = new Extract(options);
  let bytesRead = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.stream()) {
      if (bytesRead === 0) checkKind(chunk);
      bytesRead += chunk.length;
      yield chunk;
      onProgress?.(bytesRead / (2 * source.size));
    }
    if (bytesRead === 0) throw new RoadsError('the file is empty');
  }

  try {
    for (const pass of ['nodes', 'waysAndRelations'] as const) {
      let onWays = false;
      for await (const { type, content } of blocksIn(chunks())) {
        if (type === 'OSMHeader') onWays = checkedFeatures(content).includes(ON_WAYS);
        else for (const element of decoded(() => new DataBlock(content)[pass](onWays))) extract.add(element);
      }
    }
    checkPoints(extract);
  } catch (error) {
    throw error instanceof RoadsError ? new InputError(`${source.name}: ${error.message}`) : error;
  }
  return extract;
}

function checkKind(head: Uint8Array): void {
  const text = Buffer.from(head.subarray(0, 200)).toString('latin1');
  if (text.slice(0, 32).includes('OSMHeader')) return;
  if (text.startsWith('crossdispatch-roads')) throw new RoadsError('this is a roads file already, not an extract');
  throw new RoadsError(
    /<osm|<\?xml|^BZh/.test(text)
      ? 'this is XML, not PBF. Convert it with `osmium cat CITY.osm -o CITY.osm.pbf`.'
      : 'this is not an OpenStreetMap extract in PBF format (.osm.pbf)',
  );
}

function checkedFeatures(header: Uint8Array): string[] {
  const { required, optional } = decoded(() => featuresIn(header));
  const unknown = required.find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown === undefined) return [...required, ...optional];
  throw new RoadsError(
    `it needs ${JSON.stringify(unknown)}, a feature that crossdispatch does not read. Use a plain extract of today's map.`,
  );
}

function checkPoints({ area, points: { listed, missing } }: Extract): void {
  if (area || missing <= MOST_MISSING * listed) return;
  throw new RoadsError(
    `${Math.round((100 * missing) / listed)}% of the nodes of its roads are not in the file. This happens when a ` +
      'filter leaves them out, or when a file with locations on its ways is rewritten without them. ' +
      'Start again from the original extract.',
  );
}
