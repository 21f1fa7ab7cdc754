// A bridge whose plugins lie in a folder with no node_modules.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startHome } from './home-app.js';
import { connectAs } from './served.js';
import { tempFolder } from './temp-folder.js';

/** The folder has the plugins of `plugins/`, and `files`, which gives a text for each path. */
export async function startPlugins(config, files = {}) {
  const folder = tempFolder();
  cpSync(join(import.meta.dirname, 'plugins'), folder, { recursive: true });
  function put(path, text) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  for (const [path, text] of Object.entries(files)) put(path, text);
  const { home, bridge, app } = await startHome(config, folder);
  const status = async () => JSON.parse((await home.run('status', '--json')).stdout);
  return { home, bridge, app, put, status, client: await connectAs(bridge.port, app.identity) };
}

/** Every aid and iid that is listed, with its type. */
export async function listedIds(client) {
  return (await client.accessories()).flatMap(({ aid, services }) =>
    services
      .flatMap((service) => [service, ...service.characteristics])
      .map(({ iid, type }) => `${aid}.${iid} ${type}`),
  );
}
