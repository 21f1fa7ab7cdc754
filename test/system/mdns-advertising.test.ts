import { describe, expect, it } from 'vitest';
import { eventually, isolatedHost, lamp } from '../tools/isolated-host.js';

const instance = 'Desk Lamp 85AA._hap._tcp.local';

describe.concurrent('advertising', () => {
  it.for([false, true])('answers hap-controller (veth link: %s)', async (veth, context) => {
    const host = isolatedHost(context, { veth });
    await host.run('tapWire');
    const port = await host.run('serve', 'lamp', lamp);
    // Once the three announcements are over, only an answer to its query can reach the peer.
    await eventually(async () => {
      const { records } = await host.run('seen');
      expect(records.filter(({ type }) => type === 'SRV').length).toBeGreaterThanOrEqual(3);
    });
    expect((await host.status('lamp')).lastQuery).toBeUndefined();

    await host.run('browseWithPeer');
    await eventually(async () =>
      expect((await host.run('seen')).peer).toMatchObject([
        { name: 'Desk Lamp 85AA', address: '192.0.2.1', port, id: lamp.deviceId, 'c#': 3, sf: 1 },
      ]),
    );
    expect((await host.status('lamp')).lastQuery).toBeInstanceOf(Date);
    const { records } = await host.run('seen');
    expect(records.find(({ type }) => type === 'TXT').data.join(' ')).toBe(
      'c#=3 ff=0 id=E1:91:1A:70:85:AA md=L1 pv=1.1 s#=1 sf=1 ci=5 sh=yf4bzw==',
    );
    const addresses = records.filter(({ type }) => type === 'A').map(({ data }) => data);
    expect(new Set(addresses)).toEqual(new Set(['192.0.2.1']));
  });

  it('announces changes, announces again on demand, and says goodbye', async (context) => {
    const host = isolatedHost(context);
    await host.run('browse');
    await host.run('serve', 'lamp', lamp);
    await host.browserSays({ event: 'seen', paired: false, configNumber: 3 });

    await host.run('call', 'lamp', 'announce', { ...lamp, paired: true, configNumber: 4 });
    await host.browserSays({ paired: true, configNumber: 4 });
    await host.run('call', 'lamp', 'reannounce');
    expect((await host.status('lamp')).state).toBe('starting');
    await host.advertised('lamp');
    expect((await host.run('seen')).browser.map(({ event }) => event)).not.toContain('lost');

    await host.run('call', 'lamp', 'announce', { ...lamp, name: 'Reading Lamp' });
    await host.browserSays({ event: 'seen', name: 'Reading Lamp 85AA' });
    await host.run('call', 'lamp', 'close');
    await host.browserSays({ event: 'lost', id: lamp.deviceId });
    expect(await host.finish()).toEqual([]);
  });

  it('gives way in a conflict of names, even of the longest', async (context) => {
    const host = isolatedHost(context);
    const name = 'é'.repeat(60);
    await host.run('serve', 'first', { ...lamp, name });
    await host.advertised('first');
    await host.run('serve', 'second', { ...lamp, name, deviceId: '02:00:00:00:85:AA' });
    expect((await host.advertised('second')).name).toBe(`${'é'.repeat(26)} 85AA (2)`);
    await eventually(async () => expect(await host.run('discover', 500)).toHaveLength(2));
    await host.run('call', 'first', 'close');
    await eventually(async () =>
      expect(await host.run('discover', 500)).toMatchObject([{ id: '02:00:00:00:85:AA' }]),
    );
    expect(await host.finish()).toEqual([]);
  });

  it('gives way to a rival that turns up later', async (context) => {
    const host = isolatedHost(context);
    await host.run('serve', 'lamp', lamp);
    await host.advertised('lamp');
    await host.run('tapWire');
    const rival = { type: 'SRV', name: instance, ttl: 120, data: { target: 'x.local', port: 1 } };
    await eventually(async () => {
      await host.run('respond', [rival]);
      expect((await host.status('lamp')).name).toBe('Desk Lamp 85AA (2)');
    });
    await host.finish();
  });

  it('advertises only the address that it listens on', async (context) => {
    const host = isolatedHost(context);
    await host.run('ip', 'address add 192.0.2.77/24 dev home0');
    await host.run('serve', 'lamp', lamp, { address: '192.0.2.77' });
    await host.run('browse');
    await host.browserSays({ addresses: ['192.0.2.77'] });
    expect(await host.finish()).toEqual([]);
  });

  it('can be closed at any point of its start', async (context) => {
    const host = isolatedHost(context);
    await host.run('tapWire');
    await host.run('serve', 'at once', lamp);
    await host.run('call', 'at once', 'close');
    await host.run('serve', 'probing', lamp);
    await eventually(async () =>
      expect((await host.run('seen')).questions.map(({ name }) => name)).toContain(instance),
    );
    await host.run('call', 'probing', 'close');
    await host.finish();
  });

  it('neither advertises nor browses with HAPSTACK_MDNS=off', async (context) => {
    const host = isolatedHost(context, { env: { HAPSTACK_MDNS: 'off' } });
    await host.run('serve', 'lamp', lamp);
    await host.run('browse');
    expect(await host.status('lamp')).toMatchObject({ state: 'off' });
    expect(await host.run('discover', 600_000)).toEqual([]);
    // This would fail if either had bound the port.
    await host.run('holdPort');
    await host.finish();
  });
});
