import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

const BLOCK_SIZE = 8000;
const MEMBER_TYPES = ['node', 'way', 'relation'];

/**
 * The bytes of an OpenStreetMap PBF file, with the elements in the order given. It may have `dense` nodes, `raw` blocks,
 * or its positions `onWays`, with only the tagged nodes left.
 */
export function pbfOf(
  elements,
  { features = ['OsmSchema-V0.6'], dense = false, raw = false, onWays = false } = {},
): Buffer {
  const header = message((out) => {
    for (const feature of features) out.writeStringField(4, feature);
    if (onWays) out.writeStringField(5, 'LocationsOnWays');
  });
  const blocks = [framed('OSMHeader', header, raw)];
  const all = onWays ? withLocationsOnWays([...elements]) : [...elements];
  for (let n = 0; n < all.length; n += BLOCK_SIZE)
    blocks.push(framed('OSMData', blockOf(all.slice(n, n + BLOCK_SIZE), dense), raw));
  return Buffer.concat(blocks);
}

function withLocationsOnWays(elements) {
  const nodeOf = (ref) => elements.find(({ type, id }) => type === 'node' && id === ref);
  return elements
    .filter(({ type, tags }) => type !== 'node' || tags)
    .map((element) => ({ ...element, points: element.refs?.map(nodeOf) }));
}

function blockOf(elements, dense) {
  const strings = new Map([['', 0]]);
  const numberOf = (text) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const deltas = (values) => values.map((value, n) => value - (values[n - 1] ?? 0));

  const column = (nodes, name) => deltas(nodes.map((node) => Math.round(node[name] * 1e7)));

  function writeDense(nodes, out) {
    const versions = nodes.map(({ version = 0 }) => version);
    const words = nodes.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(numberOf), 0]);
    out.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)));
    out.writeMessage(5, (_, info) => info.writePackedVarint(1, versions), null);
    out.writePackedSVarint(8, column(nodes, 'lat'));
    out.writePackedSVarint(9, column(nodes, 'lon'));
    out.writePackedVarint(10, words);
  }

  function writeElement({ type, id, version, tags = {}, lat, lon, refs, points = [], members }, out) {
    if (type === 'node') out.writeSVarintField(1, id);
    else out.writeVarintField(1, id);
    out.writePackedVarint(2, Object.keys(tags).map(numberOf));
    out.writePackedVarint(3, Object.values(tags).map(numberOf));
    if (version) out.writeMessage(4, (_, info) => info.writeVarintField(1, version), null);
    if (type === 'node') {
      out.writeSVarintField(8, Math.round(lat * 1e7));
      out.writeSVarintField(9, Math.round(lon * 1e7));
    } else if (type === 'way') {
      out.writePackedSVarint(8, deltas(refs));
      out.writePackedSVarint(9, column(points, 'lat'));
      out.writePackedSVarint(10, column(points, 'lon'));
    } else {
      const each = (pick) => members.map(pick);
      out.writePackedVarint(
        8,
        each(({ role }) => numberOf(role)),
      );
      out.writePackedSVarint(9, deltas(each(({ ref }) => ref)));
      out.writePackedVarint(
        10,
        each((member) => MEMBER_TYPES.indexOf(member.type)),
      );
    }
  }

  const groups = [...Map.groupBy(elements, ({ type }) => type)].map(([type, group]) =>
    message((out) => {
      if (dense && type === 'node') out.writeMessage(2, writeDense, group);
      else for (const element of group) out.writeMessage({ node: 1, way: 3, relation: 4 }[type], writeElement, element);
    }),
  );
  const table = message((out) => {
    for (const text of strings.keys()) out.writeStringField(1, text);
  });
  return message((out) => {
    out.writeBytesField(1, table);
    for (const group of groups) out.writeBytesField(2, group);
  });
}

function framed(type, content, raw) {
  const blob = message((out) => {
    out.writeVarintField(2, content.length);
    out.writeBytesField(raw ? 1 : 3, raw ? content : deflateSync(content));
  });
  const header = message((out) => {
    out.writeStringField(1, type);
    out.writeVarintField(3, blob.length);
  });
  const size = Buffer.alloc(4);
  size.writeUInt32BE(header.length);
  return Buffer.concat([size, header, blob]);
}

function message(write) {
  const out = new PbfWriter();
  write(out);
  return out.finish();
}
