import { SerialQueue } from '@hapstack/util';
import * as v from 'valibot';
import { installPlugins, isPluginName } from '../../sources/homebridge/install.js';
import { findInstallation, type InstalledPlugin } from '../../sources/homebridge/installation.js';
import { planProcesses } from '../../sources/homebridge/processes.js';
import { starterBlock } from '../../sources/homebridge/settings.js';
import type { HomebridgeView, Json, PluginView } from '../home/shapes.js';
import { readJson } from '../http/body.js';
import { badRequest, notFound } from '../http/http-error.js';
import { json, type Reply } from '../http/reply.js';
import type { Call } from './call.js';

const INSTALLATION = v.object({ name: v.string() });

/** Two runs of npm in one folder would undo each other. */
const installs = new SerialQueue();

export async function getHomebridge({ bridge: { config, store } }: Call): Promise<Reply> {
  const { plugins } = await findInstallation(config.homebridge, store.location);
  const { processes = [] } = config.homebridge
    ? await planProcesses(config.homebridge, store.location)
    : {};
  const blocks = processes.flatMap(({ name: source, blocks }) =>
    blocks.map(({ list, index, plugin }) => ({ list, index, plugin: plugin?.name, source })),
  );
  return json({ plugins: plugins.map(pluginView), blocks } satisfies HomebridgeView);
}

export async function installPlugin({ bridge, request }: Call): Promise<Reply> {
  const { name } = await readJson(request, INSTALLATION);
  if (!isPluginName(name))
    throw badRequest('This is not the name of a plugin on npm, such as homebridge-dummy.');
  // npm may take minutes.
  request.setTimeout(0);
  const [plugin] = await installs.run(() =>
    installPlugins([name], {
      dataDir: bridge.store.location,
      config: bridge.config.homebridge,
      onOutput: (line) => bridge.log.logger('install').info(line),
    }),
  );
  // Starts a block that was waiting for this plugin, and restarts one that it updates.
  await bridge.reconfigure(bridge.config);
  if (!plugin) throw notFound(`${name} is installed, but is not a Homebridge plugin.`);
  return json(pluginView(plugin));
}

export function restartSource({ bridge, parameters }: Call): Reply {
  const name = parameters.get('source') ?? '';
  if (!bridge.sources.restart(name)) throw notFound(`No plugin runs under the name "${name}".`);
  return json({});
}

function pluginView(plugin: InstalledPlugin): PluginView {
  const { name, version, settings } = plugin;
  return {
    name,
    version,
    schema: settings?.schema as Json | undefined,
    isSingular: settings?.singular === true,
    starter: starterBlock(plugin),
  };
}
