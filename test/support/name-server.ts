import { createSocket } from 'node:dgram';
import dns from 'node:dns';
import { once } from 'node:events';

const A = 1;

/** Makes a server on loopback this process's only name server. It finds every name at 127.0.0.1, unless it `ignores` it. */
export async function startNameServer(ignores = (_name, _isIPv4) => false) {
  const socket = createSocket('udp4');
  socket.on('message', (query, { port, address }) => {
    const labels = [];
    let at = 12;
    for (; query[at] > 0; at += query[at] + 1) labels.push(query.toString('latin1', at + 1, at + 1 + query[at]));
    const isIPv4 = query.readUInt16BE(at + 1) === A;
    if (ignores(labels.join('.').toLowerCase(), isIPv4)) return;
    const header = [...query.subarray(0, 2), 0x81, 0x80, 0, 1, 0, Number(isIPv4), 0, 0, 0, 0];
    const record = isIPv4 ? [0xc0, 12, 0, A, 0, 1, 0, 0, 0, 0, 0, 4, 127, 0, 0, 1] : [];
    socket.send(Buffer.from([...header, ...query.subarray(12, at + 5), ...record]), port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  dns.setServers([`127.0.0.1:${socket.address().port}`]);
  return socket.unref();
}
