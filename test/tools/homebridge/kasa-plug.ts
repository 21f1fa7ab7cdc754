// A TP-Link Kasa plug on loopback. It speaks JSON in which each byte is XORed with the one before.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

const PORT = 9999;
const FIRST_KEY = 171;
const decode = (bytes) =>
  JSON.parse(Buffer.from(bytes.map((byte, at) => byte ^ (bytes[at - 1] ?? FIRST_KEY))));

function encode(data) {
  const bytes = Buffer.from(JSON.stringify(data));
  for (let at = 0; at < bytes.length; at++) bytes[at] ^= bytes[at - 1] ?? FIRST_KEY;
  return bytes;
}

export async function startKasaPlug() {
  const info = {
    ...{ alias: 'Kasa Plug', deviceId: 'PLUG', model: 'HS100(EU)', type: 'IOT.SMARTPLUGSWITCH' },
    ...{ mac: '0E:00:00:00:00:0C', sw_ver: '1.0.0', hw_ver: '1.0', feature: 'TIM' },
    ...{ relay_state: 0, led_off: 0, err_code: 0 },
  };
  const answer = (bytes) => {
    const { system } = decode(bytes);
    info.relay_state = system.set_relay_state?.state ?? info.relay_state;
    const results = Object.keys(system).map((name) => [
      name,
      name === 'get_sysinfo' ? info : { err_code: 0 },
    ]);
    return encode({ system: Object.fromEntries(results) });
  };
  const server = createServer((socket) =>
    socket
      .on('error', () => {})
      .on('data', (request) => {
        const body = answer(request.subarray(4));
        socket.write(
          Buffer.concat([Buffer.from(Uint32Array.of(body.length).buffer).reverse(), body]),
        );
      }),
  );
  await once(server.listen(PORT, '127.0.0.1'), 'listening');
  const udp = createSocket('udp4', (request, from) =>
    udp.send(answer(request), from.port, from.address),
  );
  await once(udp.bind(PORT, '127.0.0.1'), 'listening');
  onTestFinished(() => void [server.close(), udp.close()]);
  return info;
}
