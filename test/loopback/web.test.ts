import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { BRIDGE_PROGRAM, bridgeHome, pairWith } from '../tools/bridge.js';
import { freePort } from '../tools/mosquitto.js';
import { webOf } from '../tools/web.js';

it('has a first view of under 150 KB compressed', () => {
  const files = readdirSync(join(BRIDGE_PROGRAM, '../page'), {
    recursive: true,
    withFileTypes: true,
  });
  const sizes = files
    .filter((file) => file.isFile() && !/^(setup|editor)-|\.md$/.test(file.name))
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

it('is on in the starter config, where a taken port leaves HomeKit running', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void holder.close());
  await once(holder, 'listening');
  const { port } = holder.address();
  const home = bridgeHome();
  await home.run('init');
  const starter = readFileSync(home.configFile, 'utf8');
  home.save(starter.replace('port: 8581', `port: ${port}`));

  const bridge = await home.start();
  const reason = `port ${port} is already in use. Choose another with web.port`;
  await bridge.logged(reason);
  const { stdout } = await home.run('status');
  expect(stdout).toContain(`Web page: not served, as ${reason}`);
  await pairWith(bridge, /\d{3}-\d\d-\d{3}/.exec(stdout)[0]);

  home.save(starter.replace('port: 8581', 'port: 0'));
  const { api } = await webOf(bridge);
  expect(await (await api('api/accessories/desk-lamp')).json()).toMatchObject({ available: true });
});

it('loads the web server only where the config has web:', async () => {
  async function webModulesWith(config, lastLine) {
    const home = bridgeHome({ accessories: [], ...config });
    // V8's coverage report names each script that ran, and the bundler names the modules in it.
    const reports = join(home.folder, 'coverage');
    const bridge = await home.start({ env: { NODE_V8_COVERAGE: reports } });
    await bridge.logged(lastLine);
    await bridge.stop();
    return readdirSync(reports)
      .flatMap((name) => JSON.parse(readFileSync(join(reports, name))).result)
      .filter(({ url }) => url.startsWith('file:'))
      .map(({ url }) => readFileSync(fileURLToPath(url), 'utf8'))
      .flatMap((script) => script.match(/(?<=^\/\/ \S*src\/web\/).+/gm) ?? []);
  }
  const [off, on] = await Promise.all([
    webModulesWith({}, 'is listening'),
    webModulesWith({ web: { port: 0 } }, 'The web page is at'),
  ]);
  expect(off).toEqual(['live-web.ts']);
  expect(on).toContain('web-server.ts');
});

it('runs on as before when it cannot start from a restored backup', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => holder.close());
  await once(holder, 'listening');
  const web = { port: await freePort(), edit: true };
  const home = bridgeHome({ name: 'Present', listen: '127.0.0.1', web, accessories: [] });
  const bridge = await home.start();
  const { api } = await webOf(bridge);
  const config = readFileSync(home.configFile, 'utf8');
  const other = bridgeHome({ listen: '127.0.0.1', accessories: [] });
  await (await other.start()).stop();
  other.save({ listen: '127.0.0.1', port: holder.address().port, accessories: [] });
  await other.run('backup', join(other.folder, 'backup.json'));
  const serverNow = async () => (await (await api('api/status')).json()).servers[0];
  const { deviceId } = await serverNow();

  const body = readFileSync(join(other.folder, 'backup.json'));
  const reply = await api('api/backup', { method: 'PUT', body });
  expect(await reply.json()).toMatchObject({
    code: 'NOT_RESTORED',
    message: expect.stringContaining('in use'),
  });
  await webOf(bridge, 2);
  expect(await serverNow()).toMatchObject({ name: 'Present', deviceId });
  expect(readFileSync(home.configFile, 'utf8')).toBe(config);
}, 30_000);
