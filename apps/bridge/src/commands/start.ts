import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { fileStore, type Store } from '@hapstack/storage';
import { messageOf } from '@hapstack/util';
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

/** How long saving and saying goodbye may take. */
const STOP_MS = 10_000;

export async function start(flags: StartFlags, started?: () => void): Promise<void> {
  const log = new Log({ level: flags.logLevel, format: flags.logFormat });
  const logger = log.logger();
  const stop = new AbortController();
  const stopped = once(stop.signal, 'abort');
  let reload: (() => Promise<void>) | undefined;
  // Repeats are ignored: npm passes on a Ctrl-C that the terminal has delivered already.
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => stop.abort());
  process.on('SIGHUP', () => reload?.());
  process.on('unhandledRejection', (error) => logger.error(`Unexpected: ${messageOf(error)}`));

  const locations = locate(flags);
  const store = fileStore(locations.dataDir, { logger });
  await offerStarter(locations, store, log);
  const live = new LiveConfig(locations.configFile, log);
  const bridge = await RunningBridge.start({ config: await live.load(), store, log });
  // JSON goes to a collector, which is no place for a setup code or a sign-in link.
  const show =
    flags.logFormat === 'json' ? undefined : (text: string) => process.stdout.write(text);
  const status = (): BridgeStatus => statusOf(bridge, live, web.status);
  const web = new LiveWeb({ bridge, status }, show);
  bridge.on('config', () => web.follow());

  reload = live.follow(
    () => bridge.config,
    (config) => bridge.reconfigure(config),
    stop.signal,
  );
  await listenForCommands(locations.dataDir, controlOf(bridge, live, web), stop.signal).catch(
    (error) => {
      if (!stop.signal.aborted)
        logger.warn(`"hap-bridge status" will not work: ${messageOf(error)}`);
    },
  );
  logger.info(`The config is ${live.file}, and the data folder ${locations.dataDir}`);
  narrate(bridge, show);
  void web.follow();
  started?.();

  await stopped;
  logger.info('Stopping');
  setTimeout(() => {
    logger.error('Stopping took too long');
    process.exit(1);
  }, STOP_MS).unref();
  await web.close();
  await bridge.close();
}

/** Only at a very first start: beside existing state, an absent config is a mistake. */
async function offerStarter(locations: Locations, store: Store, log: Log): Promise<void> {
  const { configFile, configNamed } = locations;
  if (configNamed || existsSync(configFile) || (await store.list()).length > 0) return;
  await (await import('./init.js')).writeStarter(configFile);
  log.logger().info('There was no config, so a starter with virtual accessories has been written');
}

function controlOf(bridge: RunningBridge, live: LiveConfig, web: LiveWeb): Control {
  return {
    status: () => web.settled.then(() => statusOf(bridge, live, web.status)),
    async forget(given) {
      const missing = [...bridge.accessories].flatMap(([id, served]) => (served.missing ? id : []));
      const ids = given.length > 0 ? given : missing;
      await bridge.forget(ids);
      return ids;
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
