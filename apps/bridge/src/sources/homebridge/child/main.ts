// The program in which Homebridge runs, with the plugins of one process.
import { subscribe } from 'node:diagnostics_channel';
import { runMain } from 'node:module';
import { format } from 'node:util';
import type { Logger } from '@hapstack/accessory-model';
import { endsWithin } from '@hapstack/util';
import { Failure } from '../../../failure.js';
import type { PluginBridge } from '../../../plugin/index.js';
import type { Host } from '../../../plugin-host/child/host.js';
import { fail, runPlugin } from '../../../plugin-host/child/run.js';
import { blocksByList, offerOf } from '../blocks.js';
import type { RunSettings } from '../run-settings.js';
import { keepCachesApart } from './caches.js';
import { type HapAccessory, type Homebridge, openHomebridge, watchOffers } from './internals.js';
import { Publications } from './publications.js';

/** As in Homebridge. A slow read holds nobody up, since the bridge answers with what it has. */
const READ_TIMEOUT = 9000;
/** Homebridge publishes nothing until every static platform has answered, which one may never do. */
const PLATFORM_WAIT = 5000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

runPlugin(async (settings: RunSettings, host) => {
  const homebridge = openHomebridge(settings.homebridge);
  const publications = new Publications(homebridge.hap, host, settings.storage);
  const errors = await relayLog(homebridge, host.logger, settings.debug);
  const problems = new Problems(host);
  watchPorts(settings, problems);
  const { offers, root } = await startHomebridge(homebridge, settings, host);
  const absent = settings.blocks.filter((block) => !offers.has(offerOf(block)));
  const aliases = [...new Set(absent.map(({ alias }) => alias))].join(' and ');
  const reason = `Homebridge could not load ${aliases}${errors[0] ? `: ${errors[0]}` : ''}`;
  if (absent.length === settings.blocks.length) throw new Failure('NOT_A_PLUGIN', reason);
  if (absent.length > 0) problems.set('load', reason);
  const serve = async ({ bridge }: { bridge: PluginBridge }) => {
    const served = publications.serve(bridge);
    if (await endsWithin(PLATFORM_WAIT, served)) return served;
    publications.publishEarly(root);
    problems.set('wait', 'a platform has not yet listed its accessories');
    await served;
    problems.set('wait', undefined);
  };
  return () => host.run(serve, undefined, { readTimeout: READ_TIMEOUT });
});

/** Resolves once the plugins are loaded, with what they have registered and Homebridge's bridge. */
async function startHomebridge(
  homebridge: Homebridge,
  { storage, bridge, plugins, blocks, debug }: RunSettings,
  host: Host,
): Promise<{ offers: ReadonlySet<string>; root: HapAccessory }> {
  const { Server } = await homebridge.load('server');
  // config.json has the blocks of every process.
  Server.loadConfig = () => ({
    bridge,
    plugins: plugins.map(({ name }) => name),
    ...blocksByList(blocks),
  });
  Server.prototype.printSetupInfo = () => {};
  const { start } = Server.prototype;
  return new Promise((resolve) => {
    Server.prototype.start = function () {
      const { api, bridgeService, pluginManager } = this;
      const offers = watchOffers(api);
      for (const { folder } of plugins) pluginManager.searchPaths.add(folder);
      keepCachesApart(bridgeService.storageService, blocks, offers, host.logger);
      api.prependOnceListener('didFinishLaunching', () =>
        resolve({ offers, root: bridgeService.bridge }),
      );
      // What a plugin has put into an accessory's `context` is otherwise saved only at a clean end.
      const save = () => bridgeService.saveCachedPlatformAccessoriesOnDisk();
      process
        .prependListener('uncaughtException', save)
        .prependListener('unhandledRejection', save);
      // Homebridge's own handlers would hold the process for five seconds after the plugins are done.
      for (const name of SIGNALS) process.off(name, process.listeners(name).at(-1) as () => void);
      host.signal.addEventListener('abort', () => {
        this.teardown();
        process.emit('SIGTERM', 'SIGTERM');
      });
      return start.call(this).catch((error) => fail('threw', error));
    };
    // Some plugins look at the main module and its arguments, so it is started as a command.
    const flags = ['-U', storage, '-P', String(plugins[0]?.folder), '--strict-plugin-resolution'];
    process.argv = [process.execPath, homebridge.program, ...flags, ...(debug ? ['-D'] : [])];
    runMain();
  });
}

/** Gives a list that grows by the first line of each error that Homebridge itself logs. */
async function relayLog(homebridge: Homebridge, logger: Logger, debug: boolean): Promise<string[]> {
  const errors: string[] = [];
  const { Logger } = await homebridge.load('logger');
  Logger.prototype.log = function (level, ...parts) {
    if (level === 'debug' && !debug) return;
    const text = format(...parts);
    const usual = level === 'warn' || level === 'error' ? level : 'info';
    if (this.prefix) return logger[usual](`[${this.prefix}] ${text}`);
    if (level === 'error' && errors.length === 0)
      errors.push(...(/^\w*Error\b.*/.exec(text) ?? []));
    // Homebridge tells of its start at length. What it says of a plugin begins with that one's name.
    const isChatter = usual === 'info' ? !text.startsWith('[') : /^=+$|NOTICE TO USERS/.test(text);
    logger[isChatter ? 'debug' : usual](text);
  };
  return errors;
}

/** A plugin may catch the error and run on, deaf. Only a port that one of its blocks names counts. */
function watchPorts({ blocks }: RunSettings, problems: Problems): void {
  const numbers = new Set(JSON.stringify(blocks.map(({ block }) => block)).match(/\d+/g));
  subscribe('tracing:net.server.listen:error', (message) => {
    const { code, port } = Object(message).error ?? {};
    if (code === 'EADDRINUSE' && numbers.has(String(port)))
      problems.set(port, `the port ${port} is taken by another program`);
  });
  subscribe('tracing:net.server.listen:asyncEnd', (message) =>
    problems.set(Object(message).server.address()?.port, undefined),
  );
}

class Problems {
  readonly #host: Host;
  readonly #reasons = new Map<unknown, string>();

  constructor(host: Host) {
    this.#host = host;
  }

  set(cause: unknown, reason: string | undefined): void {
    if (reason) this.#reasons.set(cause, reason);
    else if (!this.#reasons.delete(cause)) return;
    this.#host.setProblem([...this.#reasons.values()].join('; ') || undefined);
  }
}
