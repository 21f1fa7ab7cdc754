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

/** A flag, else the environment, else the platform's usual folder. */
export function locate(flags: LocationFlags, env: NodeJS.ProcessEnv = process.env): Locations {
  const usual = envPaths('hap-bridge', { suffix: '' });
  const named = flags.config || env.HAP_BRIDGE_CONFIG;
  const candidates = CONFIG_NAMES.map((name) => join(usual.config, name));
  return {
    configFile: named || (candidates.find(existsSync) ?? join(usual.config, 'config.yaml')),
    configNamed: Boolean(named),
    dataDir: resolve(flags.dataDir || env.HAP_BRIDGE_DATA_DIR || usual.data),
  };
}
