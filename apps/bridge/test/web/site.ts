import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { memoryStore } from '@hapstack/storage';
import Ajv from 'ajv/dist/2020.js';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { expect, onTestFinished, vi } from 'vitest';
import { LiveConfig } from '../../src/runtime/live-config.js';
import { RunningBridge } from '../../src/runtime/running-bridge.js';
import { statusOf } from '../../src/runtime/status.js';
import { LiveWeb } from '../../src/web/live-web.js';
import { document } from '../../src/web/openapi/document.js';
import { quietLog, run } from '../runtime/harness.js';

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** The description, with every member that it does not name forbidden. */
const strict = JSON.parse(JSON.stringify(document), (_, part) =>
  part?.properties ? { ...part, additionalProperties: false } : part,
);
const ajv = new Ajv({ strict: false }).addSchema(strict, 'api');

export function expectToFit(pointer, data) {
  const validate = ajv.getSchema(`api#/${pointer}`);
  expect(validate(data) || validate.errors).toBe(true);
}

function expectDescribed(method, path, status, data) {
  const pattern = Object.keys(strict.paths).find((one) =>
    new RegExp(`^${one.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`).test(path),
  );
  const operation = `paths/${encodeURIComponent(pattern?.replaceAll('/', '~1'))}/${method.toLowerCase()}`;
  const response = status === 200 ? `${operation}/responses/200` : 'components/responses/Error';
  expectToFit(`${response}/content/application~1json/schema`, data);
}

/** A bridge with its web server. Every JSON reply is checked against the OpenAPI description. */
export async function serveSite(accessories, web = {}, more = {}) {
  const running = await run(accessories, { web: { port: 0, ...web }, ...more });
  return siteOf(running, { file: '/nowhere/config.yaml' });
}

/** The same, from a config file, which is reloaded only when the API asks for that. */
export async function serveFile(text) {
  const file = join(tempFolder(), 'config.yaml');
  writeFileSync(file, text);
  const { log } = quietLog();
  const config = new LiveConfig(file, log);
  const bridge = await RunningBridge.start({
    config: await config.load(),
    store: memoryStore(),
    log,
  });
  onTestFinished(() => bridge.close());
  const reloadConfig = async () => {
    await bridge.reconfigure(await config.load());
    await site.live.follow();
  };
  const site = await siteOf({ bridge, file }, config, reloadConfig);
  return site;
}

async function siteOf(running, config, reloadConfig = undefined) {
  const { bridge } = running;
  const shown = [];
  const status = () => statusOf(bridge, config, live.status);
  const live = new LiveWeb({ bridge, status, reloadConfig }, (text) => shown.push(text));
  onTestFinished(() => live.close());
  await live.follow();
  const token = () => live.status.signInUrl.split('#token=')[1];

  const open = (method, path, { body, headers, as = token() } = {}) =>
    new Promise((resolve, reject) => {
      const all = { ...(as && { authorization: `Bearer ${as}` }), ...headers };
      const text = typeof body === 'object' ? JSON.stringify(body) : body;
      request(live.status.url, { method, path, headers: all, agent: false }, resolve)
        .on('error', reject)
        .end(text);
    });

  async function call(method, path, options) {
    const response = await open(method, path, options);
    const { statusCode: status, headers } = response;
    const bytes = Buffer.concat(await response.toArray());
    const data = headers['content-type'].includes('json') ? JSON.parse(bytes) : undefined;
    if (data || status !== 200) expectDescribed(method, path, status, data);
    return { status, headers, bytes, data };
  }

  async function listen(options) {
    const response = await open('GET', '/api/events', options);
    let text = '';
    response.on('error', () => {});
    response.setEncoding('utf8').on('data', (chunk) => {
      text += chunk;
    });
    const heard = (name) =>
      [...text.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].flatMap(([, kind, data]) =>
        kind === name ? JSON.parse(data) : [],
      );
    return { response, heard };
  }

  return {
    ...running,
    live,
    shown,
    token,
    open,
    call,
    listen,
    get: (path, options) => call('GET', path, options),
    put: (path, value) => call('PUT', path, { body: { value } }),
    accessory: (id) => bridge.accessories.get(id).accessory,
  };
}

export const at = (accessory, name) =>
  `/api/accessories/${encodeURIComponent(accessory)}/characteristics/${encodeURIComponent(name)}`;

export const failure = ({ status, data }) => `${status} ${data.code}`;

export const sensor = {
  id: 'hall',
  name: 'Hall',
  services: [{ type: 'TemperatureSensor', characteristics: { CurrentTemperature: 20 } }],
};
