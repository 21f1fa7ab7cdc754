// The program inside an `isolatedHost`: it does what its parent asks, and tells what it has seen.
import { execFileSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { browseIp, discoverIp, listenIp } from '@hapstack/ip-transport';
import multicastDns from 'multicast-dns';

const servers = new Map();
const closers = [];
const seen = { warnings: [], browser: [], peer: [], records: [], questions: [] };
const logger = { debug() {}, info() {}, warn: (text) => seen.warnings.push(text) };
logger.error = logger.warn;
let portHolder;
let wire;

const commands = {
  seen: () => seen,
  ip: (line) => void execFileSync('ip', line.split(' ')),
  /** Both in one turn, so that the packet is read only after its link has gone. */
  loseLinkWithPacketWaiting() {
    const send =
      "dgram.createSocket('udp6').send('?', 5353, 'ff02::fb%home0', () => process.exit())";
    execFileSync(process.execPath, ['-e', send]);
    commands.ip('link del home0');
  },
  discover: (timeout) => discoverIp({ timeout }),
  call: (key, method, argument) => servers.get(key)[method](argument),

  async serve(key, announcement, options) {
    const server = await listenIp({ open: () => ({ close() {} }) }, { ...options, logger });
    servers.set(key, server);
    closers.push(() => server.close());
    server.announce(announcement);
    return server.port;
  },

  browse() {
    const browser = browseIp({
      seen: (sighting, changed) => seen.browser.push({ event: 'seen', changed, ...sighting }),
      lost: (sighting) => seen.browser.push({ event: 'lost', ...sighting }),
    });
    closers.push(() => browser.close());
  },

  async browseWithPeer() {
    const discovery = new (await import('hap-controller')).IPDiscovery();
    discovery.on('serviceUp', (service) => seen.peer.push(service)).start();
    closers.push(() => discovery.stop());
  },

  async serveWithPeer(folder) {
    const { Accessory, HAPStorage, uuid } = await import('@homebridge/hap-nodejs');
    HAPStorage.setCustomStoragePath(folder);
    const accessory = new Accessory('Peer Plug', uuid.generate('plug'));
    await accessory.publish({ username: '0E:11:22:33:44:55', pincode: '031-45-154', category: 7 });
    closers.push(() => accessory.unpublish());
  },

  /** Notes all IPv4 mDNS traffic, and answers each question from `records` and with no extras. */
  async tapWire(records = []) {
    wire = multicastDns({ interface: '192.0.2.1', bind: '0.0.0.0' });
    wire.on('response', (packet) => seen.records.push(...packet.answers, ...packet.additionals));
    wire.on('query', ({ questions }) => {
      seen.questions.push(...questions);
      const answers = records.filter((record) =>
        questions.some(({ name, type }) => name === record.name && type === record.type),
      );
      if (answers.length > 0) wire.respond(answers);
    });
    closers.push(() => wire.destroy());
    await once(wire, 'ready');
  },
  respond: (records) => wire.respond(records),

  async holdPort() {
    portHolder = createSocket('udp4').unref();
    await once(portHolder.bind(5353), 'listening');
  },
  releasePort: () => void portHolder.close(),

  async closeAll() {
    await Promise.all(closers.splice(0).map((close) => close()));
    // A socket stays listed until the end of the turn in which it was closed.
    await setImmediate();
    await setImmediate();
    return process.getActiveResourcesInfo().filter((name) => /Timeout|UDP|TCP/.test(name));
  },
};

process.on('message', async ({ call, name, args }) => {
  try {
    process.send({ call, result: await commands[name](...args) });
  } catch (error) {
    process.send({ call, error });
  }
});
