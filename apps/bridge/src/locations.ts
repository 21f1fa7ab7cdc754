import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

export interface LocationFlags {
  readonly config?: string;
  readonly dataDir?: string;
}

export interface Locations {
  readonly configFile: string;
  /** The user named the config file, so its absence is a mistake and not a first start. */
  readonly configNamed: boolean;
  readonly dataDir: string;
}

const CONFIG_NAMES = ['config.yaml', 'config.yml', 'config.json'];
/** Where hap-bridge.service keeps them. */
const OF_SERVICE = { config: '/etc/hap-bridge', data: '/var/lib/hap-bridge' };

/** A flag, else the environment, else the platform's usual folder. */
export function locate(flags: LocationFlags, env: NodeJS.ProcessEnv = process.env): Locations {
  const usual = envPaths('hap-bridge', { suffix: '' });
  const named = flags.config || env.HAP_BRIDGE_CONFIG;
  const dataDir = resolve(flags.dataDir || env.HAP_BRIDGE_DATA_DIR || usual.data);
  const folder = dataDir === OF_SERVICE.data ? OF_SERVICE.config : usual.config;
  const candidates = CONFIG_NAMES.map((name) => join(folder, name));
  return {
    configFile: named || (candidates.find(existsSync) ?? join(folder, 'config.yaml')),
    configNamed: Boolean(named),
    dataDir,
  };
}

/** For a command that looks after a bridge: someone who has none of their own means the service's. */
export function locateForUpkeep(
  flags: LocationFlags,
  env: NodeJS.ProcessEnv = process.env,
  exists: (path: string) => boolean = existsSync,
): Locations {
  const own = locate(flags, env);
  const hasOwn = exists(own.dataDir) || (!own.configNamed && exists(own.configFile));
  if (flags.dataDir || env.HAP_BRIDGE_DATA_DIR || hasOwn || !exists(OF_SERVICE.data)) return own;
  return locate({ ...flags, dataDir: OF_SERVICE.data }, env);
}
