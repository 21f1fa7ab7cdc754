import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { fileStore } from '@hapstack/storage';
import { messageOf, SerialQueue } from '@hapstack/util';
import type { Backup } from '../backup/format.js';
import { listenForCommands } from '../control/listen.js';
import type { Control } from '../control/messages.js';
import { type LocationFlags, type Locations, locate } from '../locations.js';
import { Log, type LogLevel } from '../log.js';
import { LiveConfig } from '../runtime/live-config.js';
import { RunningBridge } from '../runtime/running-bridge.js';
import { type BridgeStatus, statusOf } from '../runtime/status.js';
import { LiveWeb } from '../web/live-web.js';
import { narrate } from './narrate.js';

export interface StartFlags extends LocationFlags {
  readonly logLevel: LogLevel;
  readonly logFormat: 'text' | 'json';
}

interface RunOptions {
  readonly locations: Locations;
  readonly log: Log;
  /** Takes what must stay out of the log. */
  readonly show: ((text: string) => void) | undefined;
  restore(backup: Backup): Promise<string | undefined>;
}

/** The bridge with its config watcher, control socket and web server. */
interface Run {
  reload(): Promise<void>;
  close(): Promise<void>;
}

/** How long saving and saying goodbye may take. */
const STOP_MS = 10_000;

export async function start(flags: StartFlags, started?: () => void): Promise<void> {
  const log = new Log({ level: flags.logLevel, format: flags.logFormat });
  const logger = log.logger();
  const stop = new AbortController();
  const stopped = once(stop.signal, 'abort');
  let run: Run | undefined;
  // Repeats are ignored: npm passes on a Ctrl-C that the terminal has delivered already.
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => stop.abort());
  process.on('SIGHUP', () => run?.reload());
  process.on('unhandledRejection', (error) => logger.error(`Unexpected: ${messageOf(error)}`));

  const locations = locate(flags);
  // JSON goes to a collector, which is no place for a setup code or a sign-in link.
  const show =
    flags.logFormat === 'json' ? undefined : (text: string) => process.stdout.write(text);
  const restarts = new SerialQueue();
  const begin = async (): Promise<void> => {
    run = await startRun({ locations, log, show, restore });
  };
  const end = async (): Promise<void> => {
    const ending = run;
    run = undefined;
    await ending?.close();
  };
  const restore = (backup: Backup): Promise<string | undefined> =>
    restarts.run(async () => {
      const { restoreAndStart } = await import('../backup/restore.js');
      logger.info(`Stopping, to restore the backup of ${backup.createdAt}`);
      await end();
      return restoreAndStart(backup, locations, begin).catch((error: unknown) => {
        logger.error(messageOf(error));
        if (!run) {
          process.exitCode = 1;
          stop.abort();
        }
        throw error;
      });
    });

  await offerStarter(locations, log);
  await begin();
  started?.();

  await stopped;
  logger.info('Stopping');
  setTimeout(() => {
    logger.error('Stopping took too long');
    process.exit(1);
  }, STOP_MS).unref();
  await restarts.run(end);
}

async function startRun({ locations, log, show, restore }: RunOptions): Promise<Run> {
  const logger = log.logger();
  const store = fileStore(locations.dataDir, { logger });
  const live = new LiveConfig(locations.configFile, log);
  const bridge = await RunningBridge.start({ config: await live.load(), store, log });
  const closing = new AbortController();
  const reload = live.follow(
    () => bridge.config,
    (config) => bridge.reconfigure(config),
    closing.signal,
  );
  const status = (): BridgeStatus => statusOf(bridge, live, web.status);
  const reloadConfig = (): Promise<void> => reload().then(() => web.settled);
  const web: LiveWeb = new LiveWeb({ bridge, status, reloadConfig, restore }, show);
  bridge.on('config', () => web.follow());

  await listenForCommands(locations.dataDir, controlOf(bridge, live, web), closing.signal).catch(
    (error) => logger.warn(`"hap-bridge status" will not work: ${messageOf(error)}`),
  );
  logger.info(`The config is ${live.file}, and the data folder ${locations.dataDir}`);
  narrate(bridge, show);
  void web.follow();
  return {
    reload,
    async close() {
      closing.abort();
      await web.close();
      await bridge.close();
    },
  };
}

/** Only at a very first start: beside existing state, an absent config is a mistake. */
async function offerStarter(
  { configFile, configNamed, dataDir }: Locations,
  log: Log,
): Promise<void> {
  if (configNamed || existsSync(configFile)) return;
  if ((await fileStore(dataDir, { logger: log.logger() }).list()).length > 0) return;
  await (await import('./init.js')).writeStarter(configFile);
  log.logger().info('There was no config, so a starter with virtual accessories has been written');
}

function controlOf(bridge: RunningBridge, live: LiveConfig, web: LiveWeb): Control {
  return {
    status: () => web.settled.then(() => statusOf(bridge, live, web.status)),
    found: async () => bridge.sources.found(),
    async foundEntry(section, key) {
      const entry = bridge.sources.finder(section)?.entryOf(key) ?? null;
      return JSON.parse(JSON.stringify(entry), (_, value) =>
        typeof value === 'string' ? bridge.log.mask(value) : value,
      );
    },
    async forget(given) {
      const missing = [...bridge.accessories].flatMap(([id, served]) => (served.missing ? id : []));
      const ids = given.length > 0 ? given : missing;
      await bridge.forget(ids);
      return ids;
    },
    findPlugins: () => bridge.reconfigure(bridge.config),
    async entry(id) {
      const { takeOverEntry } = await import('../import/config-entry.js');
      const served = bridge.accessories.get(id);
      return served && takeOverEntry(served.accessory, served.place);
    },
    async resetPairings(deviceIds) {
      const { resetAfterBackup } = await import('../backup/reset.js');
      const { store, servers } = bridge;
      return resetAfterBackup(deviceIds, {
        store,
        configFile: live.file,
        running: servers.running,
      });
    },
  };
}
