import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { BRIDGE_PROGRAM, bridgeHome } from '../tools/bridge.js';
import { webOf } from '../tools/web.js';

it('has a page of under 150 KB compressed', () => {
  const files = readdirSync(join(BRIDGE_PROGRAM, '../page'), {
    recursive: true,
    withFileTypes: true,
  });
  const sizes = files
    .filter((file) => file.isFile())
    .map((file) => gzipSync(readFileSync(join(file.parentPath, file.name))).length);
  expect(sizes.length).toBeGreaterThan(3);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(150_000);
});

it('serves the page once web: is saved, with its link in the status and not in the log', async () => {
  const home = bridgeHome({ accessories: [] });
  const bridge = await home.start();
  home.save({ accessories: [], web: { port: 0 } });
  const { url, link, token, api } = await webOf(bridge);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);

  const page = await fetch(url);
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
  const [, script] = /src="(.+?\.js)"/.exec(await page.text());
  expect((await fetch(new URL(script, url))).headers.get('content-encoding')).toBe('gzip');
  for (const path of ['/../main.js', '/assets/..%2f..%2fmain.js', '/main.js']) {
    const response = await new Promise((resolve) => get(url, { path }, resolve));
    expect(response.resume().statusCode).toBe(404);
  }

  const [text, json] = await Promise.all([home.run('status'), home.run('status', '--json')]);
  expect(text.stdout).toContain(`Web page: ${link}`);
  expect(JSON.parse(json.stdout).web).toEqual({ url, signInUrl: link });

  const stream = await api('api/events');
  expect(stream.status).toBe(200);
  expect(await bridge.stop()).toBe(0);
  expect(bridge.log).not.toContain(token);
});
