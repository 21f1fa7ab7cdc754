import { describe, expect, it } from 'vitest';
import { eventually, isolatedHost, lamp } from '../tools/isolated-host.js';

/** The far end of the link hears us too, so a link-local address may come with its zone as well. */
const reachableAt = (first) => ({
  addresses: expect.toSatisfy(
    ([head, ...rest]) =>
      head === first &&
      rest.some((address) => address.endsWith('%home0')) &&
      rest.every((address) => address.startsWith('fe80:')),
  ),
});

describe.concurrent('mDNS on a changing host', () => {
  it('follows an address that changes', async (context) => {
    const host = isolatedHost(context);
    await host.run('serve', 'lamp', lamp);
    await host.run('browse');
    await host.browserSays(reachableAt('192.0.2.1'));
    await host.run('ip', 'address del 192.0.2.1/24 dev home0');
    await host.run('ip', 'address add 198.51.100.9/24 dev home0');
    await host.browserSays(reachableAt('198.51.100.9'));
    expect(await host.finish()).toEqual([]);
  });

  it('waits for an interface, and outlives it', async (context) => {
    const host = isolatedHost(context);
    await host.run('serve', 'lamp', lamp, { advertise: ['usb0'] });
    await host.run('browse');
    const failed = async () => expect((await host.status('lamp')).state).toBe('failed');
    await eventually(failed);

    await host.run('ip', 'link add usb0 up type veth peer name usb1');
    await host.run('ip', 'link set usb1 up');
    await host.run('ip', 'address add 198.51.100.9/24 dev usb0');
    await host.browserSays({ addresses: expect.arrayContaining(['198.51.100.9']) });
    expect((await host.run('seen')).browser.at(-1).addresses).not.toContain('192.0.2.1');

    await host.run('ip', 'link del usb0');
    await eventually(failed);
    expect(await host.finish()).toEqual([]);
  });

  it('closes quietly just after its interface has gone', async (context) => {
    const host = isolatedHost(context, { veth: true });
    await host.run('serve', 'lamp', lamp);
    await host.advertised('lamp');
    await host.run('loseLinkWithPacketWaiting');
    expect(await host.finish()).toEqual([]);
  });

  it('leaves nothing running when its interface goes while it probes', async (context) => {
    const host = isolatedHost(context, { veth: true });
    await host.run('ip', 'link set home0 addrgenmode none');
    await host.run('ip', '-6 address flush dev home0');
    await host.run('tapWire');
    await host.run('serve', 'lamp', lamp);
    await eventually(async () => expect((await host.run('seen')).questions).not.toEqual([]));
    await host.run('ip', 'link del home0');
    await eventually(async () =>
      expect((await host.status('lamp')).interfaces).toMatchObject([{ name: 'lo', used: true }]),
    );
    await host.advertised('lamp');
    await host.finish();
  });

  it('works with IPv6 alone', async (context) => {
    const host = isolatedHost(context);
    await host.run('ip', 'address del 192.0.2.1/24 dev home0');
    await host.run('ip', 'address add fd00::1/64 dev home0');
    await host.run('serve', 'lamp', lamp);
    await host.run('browse');
    await host.browserSays(reachableAt('fd00::1'));
    await host.run('call', 'lamp', 'close');
    await host.browserSays({ event: 'lost' });
    expect(await host.finish()).toEqual([]);
  });

  it('is found on a host that has only loopback', async (context) => {
    const host = isolatedHost(context, { veth: true });
    await host.run('ip', 'link del home0');
    await host.run('serve', 'lamp', lamp);
    await host.run('browse');
    await host.browserSays({ addresses: expect.arrayContaining(['127.0.0.1']) });
    expect(await host.finish()).toEqual([]);
  });

  it('warns once about a port 5353 that is not shared, and takes it when free', async (context) => {
    const host = isolatedHost(context);
    await host.run('holdPort');
    await host.run('serve', 'lamp', lamp);
    await host.run('call', 'lamp', 'reannounce');
    await eventually(async () => expect((await host.status('lamp')).problem).toMatch(/5353/));
    await host.run('releasePort');
    await host.advertised('lamp');
    expect((await host.run('seen')).warnings).toEqual([expect.stringMatching(/5353/)]);
    expect(await host.finish()).toEqual([]);
  });
});
