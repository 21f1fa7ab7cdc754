import { maskSecrets } from '@hapstack/util';
import { expect, it } from 'vitest';
import { load, save } from './files.js';

async function withOptions(options, env = {}) {
  const { config, ...rest } = await load(
    `plugins: [{ id: a, module: a, options: ${options} }]`,
    env,
  );
  return { options: config.plugins[0].options, ...rest };
}

it("masks the secrets among a plugin's options, however the plugin prints them", async () => {
  const { options, secrets } = await withOptions(`{
    name: Attic, author: Anna, passive: always, apiKey: key-1234, userPin: 4711,
    hubs: [{ password: 'say "a b"' }], auth: { method: basic, refresh: again-and-again },
    url: "http://me:in-the-url@hub" }`);
  const printed = `${JSON.stringify(options)} ${encodeURIComponent(options.hubs[0].password)}`;
  expect(maskSecrets(printed, secrets)).toBe(
    '{"name":"Attic","author":"Anna","passive":"always","apiKey":"***","userPin":***,' +
      '"hubs":[{"password":"***"}],"auth":{"method":"basic","refresh":"***"},' +
      '"url":"http://me:***@hub"} ***',
  );
});

it('fills in variables anywhere, and files for secrets', async () => {
  save('from a file\n', 'word');
  const { options, secrets } = await withOptions(
    '{ hosts: [{ env: HOST }], token: { file: word }, log: { file: word }, run: { env: test } }',
    { HOST: 'hub.example' },
  );
  expect(options).toEqual({
    hosts: ['hub.example'],
    token: 'from a file',
    log: { file: 'word' },
    run: { env: 'test' },
  });
  expect(secrets).toEqual(expect.arrayContaining(['hub.example', 'from a file']));
});

it('starts with a warning where a variable is not set', async () => {
  const { warnings } = await withOptions('{ hub: { token: { env: HUB_TOKEN } } }');
  expect(warnings).toMatchObject([
    { path: 'plugins[0].options.hub.token', message: expect.stringContaining('"HUB_TOKEN"') },
  ]);
});
