import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { isolatedHost } from '../tools/isolated-host.js';

const name = 'Plug._hap._tcp.local';
const recordsWith = (ttl) => [
  { type: 'PTR', name: '_hap._tcp.local', ttl, data: name },
  { type: 'SRV', name, ttl, data: { target: 'plug.local', port: 8080 } },
  { type: 'TXT', name, ttl, data: ['ID=aa:bb:cc:dd:ee:ff', 'md', 'c#=0'] },
  { type: 'A', name: 'plug.local', ttl, data: '0.0.0.0' },
  { type: 'A', name: 'plug.local', ttl, data: '192.0.2.50' },
];

describe.concurrent('browsing', () => {
  it('finds HAP-NodeJS, by its address on the link before that on loopback', async (context) => {
    const folder = await mkdtemp(join(tmpdir(), 'hapstack-'));
    context.onTestFinished(() => rm(folder, { recursive: true, force: true }));
    const host = isolatedHost(context);
    await host.run('serveWithPeer', folder);
    await host.run('browse');
    await host.browserSays({
      id: '0E:11:22:33:44:55',
      name: expect.stringMatching(/^Peer Plug/),
      category: 7,
      paired: false,
      addresses: expect.toSatisfy(([first]) => first === '192.0.2.1'),
    });
  });

  it('asks for each record that a terse device leaves out', async (context) => {
    const host = isolatedHost(context);
    await host.run('tapWire', recordsWith(120));
    await host.run('browse');
    await host.browserSays({
      id: 'AA:BB:CC:DD:EE:FF',
      name: 'Plug',
      addresses: ['192.0.2.50'],
      port: 8080,
      configNumber: 0,
    });
    const asked = (await host.run('seen')).questions.map(({ type }) => type);
    expect(new Set(asked)).toEqual(new Set(['PTR', 'SRV', 'TXT', 'A', 'AAAA']));

    await host.run('respond', recordsWith(120));
    await host.browserSays({ event: 'seen', changed: false });
    await host.finish();
  });

  it('loses a device that falls silent', async (context) => {
    const host = isolatedHost(context);
    await host.run('tapWire', recordsWith(120).slice(0, 1));
    await host.run('browse');
    await expect
      .poll(async () => (await host.run('seen')).questions.length, { timeout: 30_000 })
      .toBeGreaterThan(0);
    await host.run('respond', recordsWith(2));
    await host.browserSays({ event: 'lost', name: 'Plug' });
    await host.finish();
  });
});
