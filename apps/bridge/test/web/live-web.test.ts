import { once } from 'node:events';
import { createServer } from 'node:net';
import { memoryStore } from '@hapstack/storage';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WEB, webFormat } from '../../src/data-folder/web-token.js';
import { eventually, serveSite } from './site.js';

describe('the web server', () => {
  it('keeps its token across restarts, and out of the log', async () => {
    const first = await serveSite([]);
    const token = first.token();
    first.bridge.log.logger().info(`saw ${token}`);
    expect(first.shown.join()).toContain(`${first.live.status.url}#token=${token}`);
    expect(first.lines.join()).not.toContain(token);
    await first.stop();
    expect((await serveSite([], {}, { store: first.store })).token()).toBe(token);
    expect((await serveSite([])).token()).not.toBe(token);
  });

  it("leaves a newer release's token untouched", async () => {
    const store = memoryStore();
    await store.write(WEB, { ...webFormat, version: 2 }, { token: 'x'.repeat(43) });
    const before = await store.readRaw(WEB);
    expect((await serveSite([], {}, { store })).live.status.error).toContain('newer');
    expect(await store.readRaw(WEB)).toBe(before);
  });

  it('signs everyone out when the token changes, and stops when web: is removed', async () => {
    const site = await serveSite([]);
    const [old, { response }] = [site.token(), await site.listen()];
    await site.edit([], { web: { port: 0, token: 'my-own-token' } });
    await site.live.follow();
    await eventually(() => expect(response.destroyed).toBe(true));
    expect((await site.get('/api/status', { as: old })).status).toBe(401);

    const { url } = site.live.status;
    await site.edit([], {});
    await site.live.follow();
    expect(site.live.status).toBeUndefined();
    await expect(fetch(url)).rejects.toThrow();
  });

  it('stays where it is when its new port is taken, and moves when that is free', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    await once(holder, 'listening');
    const { port } = holder.address();
    const site = await serveSite([]);
    const { url } = site.live.status;
    await site.edit([], { web: { port } });
    await site.live.follow();
    const { web } = (await site.get('/api/status')).data;
    expect(web).toMatchObject({ url, error: expect.stringContaining('already in use') });

    await once(holder.close(), 'close');
    await site.live.follow();
    expect(site.live.status).toEqual({
      url: `http://127.0.0.1:${port}/`,
      signInUrl: expect.any(String),
    });
    await expect(fetch(url)).rejects.toThrow();
  });

  it('says once that its port is taken, and takes it when it is free', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    await once(holder, 'listening');
    const { port } = holder.address();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const { live, lines } = await serveSite([], { port });
    vi.advanceTimersByTime(30_000);
    await live.settled;
    expect(lines).toEqual([expect.stringContaining(`port ${port} is already in use`)]);

    await once(holder.close(), 'close');
    vi.advanceTimersByTime(30_000);
    await live.settled;
    expect(live.status.url).toBe(`http://127.0.0.1:${port}/`);
  });
});
