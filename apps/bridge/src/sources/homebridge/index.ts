// Runs the user's own Homebridge without its HAP server, on the plugin host. child/ is what runs there.
import type { Logger } from '@hapstack/accessory-model';
import { RunningPlugin } from '../../plugin-host/running-plugin.js';
import { isMapping } from '../../schema/scalar.js';
import type { Source, SourceContext, SourceHealth, SourcePlan } from '../../source.js';
import { childBridgeOf, type ListedBlock } from './blocks.js';
import type { InstalledPackage } from './installation.js';
import { mayLiveOn, type PlannedProcess, planProcesses } from './processes.js';
import { warningsOf } from './requirements.js';
import type { RunSettings } from './run-settings.js';
import type { HomebridgeConfig } from './schema.js';
import {
  cacheFileOf,
  type KnownPackages,
  rememberPackages,
  storageOf,
  UNUSED_BRIDGE,
  withPluginsEdits,
  writeConfigJson,
} from './storage.js';

/** The source that keeps the storage folder, and lists imported accessories of unknown origin. */
export const HOMEBRIDGE_SOURCE = 'homebridge';
const NOT_BROUGHT = 'no Homebridge plugin has brought it';
const NO_RESTART = 'Once it is installed, it starts by itself.';
/** Plugins mostly wait. A small heap and one helper thread save memory in each process. */
const NODE_FLAGS = ['--optimize-for-size', '--v8-pool-size=1'];

export async function plansOf(config: HomebridgeConfig, dataDir: string): Promise<SourcePlan[]> {
  const { homebridge, processes, known } = await planProcesses(config, dataDir);
  const storage = storageOf(dataDir);
  const allBlocks = processes.flatMap(({ blocks }) => blocks);
  return [
    {
      ...storagePlan(config, storage, known, homebridge),
      absenceOf: (former) => (mayLiveOn(former, allBlocks) ? NOT_BROUGHT : undefined),
    },
    ...processes.map((process) =>
      homebridge && !process.isDisabled && !process.obstacle
        ? runningPlan(process, config, { storage, homebridge, allBlocks })
        : idlePlan(process),
    ),
  ];
}

function storagePlan(
  config: HomebridgeConfig,
  storage: string,
  known: KnownPackages,
  homebridge: InstalledPackage | undefined,
): SourcePlan {
  const health: SourceHealth = homebridge
    ? { state: 'up', detail: `from ${homebridge.folder}`, version: homebridge.version }
    : {
        state: 'down',
        detail: 'Homebridge is not installed. Run "hap-bridge install"',
        advice: NO_RESTART,
      };
  return {
    name: HOMEBRIDGE_SOURCE,
    settings: [config.platforms, config.accessories, known, health],
    async open(context) {
      await writeConfigJson(storage, config);
      await rememberPackages(storage, known);
      return idleSource(context, health, NOT_BROUGHT);
    },
  };
}

function idlePlan({ name, plugins, obstacle, remedy }: PlannedProcess): SourcePlan {
  const reason = obstacle ? `${obstacle}. Run "${remedy}"` : `${name} is in disabledPlugins`;
  const version = plugins[0]?.version;
  const health: SourceHealth = obstacle
    ? { state: 'down', detail: reason, version, advice: NO_RESTART }
    : { state: 'off', detail: reason, version };
  return {
    name,
    settings: health,
    async open(context) {
      if (obstacle) context.logger.error(`It does not run, since ${reason}`);
      return idleSource(context, health, reason);
    },
  };
}

function idleSource({ publisher }: SourceContext, health: SourceHealth, reason: string): Source {
  for (const id of publisher.ids()) publisher.withdraw(id, reason);
  return { health: () => health, close: async () => {} };
}

interface Surroundings {
  readonly storage: string;
  readonly homebridge: InstalledPackage;
  readonly allBlocks: readonly ListedBlock[];
}

function runningPlan(
  { name, blocks, plugins }: PlannedProcess,
  { env, debug, memoryLimit, hangTimeout }: HomebridgeConfig,
  { storage, homebridge, allBlocks }: Surroundings,
): SourcePlan {
  const childBridges = blocks.map(({ block }) => childBridgeOf(block));
  const variables = Object.assign({}, env, ...childBridges.map(({ env }) => isMapping(env) && env));
  const launch = { id: name, cwd: storage, env: variables, memoryLimit, hangTimeout };
  const installed = {
    homebridge: homebridge.folder,
    plugins: plugins.map(({ name, folder }) => ({ name, folder })),
    debug: debug || childBridges.some(({ debugModeEnabled }) => debugModeEnabled === true),
  };
  const isOnlyBlock = ({ list, alias }: ListedBlock) =>
    allBlocks.filter((other) => other.list === list && other.alias === alias).length === 1;
  const settings = (logger: Logger): RunSettings => ({
    ...installed,
    storage,
    bridge: UNUSED_BRIDGE,
    blocks: withPluginsEdits(storage, blocks).map(({ edited, ...listed }) => {
      const { list, alias } = listed;
      if (edited.length > 0)
        logger.info(`${alias} keeps its own change to ${edited.join(', ')}, until you change that`);
      // With its `_bridge`, Homebridge would start a further process.
      const { _bridge, ...block } = listed.block;
      return { list, alias, block, cache: cacheFileOf(storage, listed, isOnlyBlock(listed)) };
    }),
  });
  const version = plugins
    .map((plugin) => (plugins.length > 1 ? `${plugin.version} of ${plugin.name}` : plugin.version))
    .join(' and ');
  return {
    name,
    settings: [launch, installed, homebridge.version, version, blocks.map(({ block }) => block)],
    async open(context) {
      const program = 'sources/homebridge/child/main.js';
      const plugin = new RunningPlugin(context, {
        ...launch,
        program,
        nodeFlags: NODE_FLAGS,
        loadsLate: true,
        settings: () => settings(context.logger),
      });
      const warnings = plugins.flatMap((one) => warningsOf(one, homebridge));
      return {
        health() {
          const { detail, ...health } = plugin.health();
          const remarks = [detail ?? [], warnings.map(({ message }) => message)].flat();
          return { ...health, detail: remarks.join('; ') || undefined, version };
        },
        restart: () => plugin.restart(),
        close: () => plugin.close(),
      };
    },
  };
}
