import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

const BLOCK_SIZE = 8000;
const MEMBER_TYPES = ['node', 'way', 'relation'];

/** The bytes of an OpenStreetMap PBF file, with the elements in the order given. */
export function pbfOf(elements, features = ['OsmSchema-V0.6']): Buffer {
  const header = message((out) => {
    for (const feature of features) out.writeStringField(4, feature);
  });
  const blocks = [framed('OSMHeader', header)];
  const all = [...elements];
  for (let n = 0; n < all.length; n += BLOCK_SIZE)
    blocks.push(framed('OSMData', blockOf(all.slice(n, n + BLOCK_SIZE))));
  return Buffer.concat(blocks);
}

function blockOf(elements) {
  const strings = new Map([['', 0]]);
  const numberOf = (text) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const deltas = (values) => values.map((value, n) => value - (values[n - 1] ?? 0));

  function writeElement({ type, id, tags = {}, lat, lon, refs, members }, out) {
    if (type === 'node') out.writeSVarintField(1, id);
    else out.writeVarintField(1, id);
    out.writePackedVarint(2, Object.keys(tags).map(numberOf));
    out.writePackedVarint(3, Object.values(tags).map(numberOf));
    if (type === 'node') {
      out.writeSVarintField(8, Math.round(lat * 1e7));
      out.writeSVarintField(9, Math.round(lon * 1e7));
    } else if (type === 'way') out.writePackedSVarint(8, deltas(refs));
    else {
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
      for (const element of group) out.writeMessage({ node: 1, way: 3, relation: 4 }[type], writeElement, element);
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

function framed(type, content) {
  const blob = message((out) => {
    out.writeVarintField(2, content.length);
    out.writeBytesField(3, deflateSync(content));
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
