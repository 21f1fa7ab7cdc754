// A plugin's process. It writes to the bridge on descriptor 3, and reads on 4.
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { Failure } from '../../failure.js';
import type { FromPlugin } from '../messages.js';
import { HEARTBEAT, LARGEST_BACKLOG, STOP_GRACE, type ToPlugin } from '../protocol.js';
import { Host } from './host.js';

/** Loads a plugin's code, and gives the function that starts it. */
type Load<Settings> = (settings: Settings, host: Host) => Promise<() => Promise<void>>;

/** Each program that runs this lies three folders below `dist/`. */
const OUR_FOLDER = new URL('../../..', pathToFileURL(String(process.argv[1]))).href;

const toBridge = new Socket({ fd: 3, readable: false });
const fromBridge = new Socket({ fd: 4, writable: false });
const host = new Host(send);

function send(message: FromPlugin): void {
  if (!toBridge.writable) return;
  if (toBridge.writableLength > LARGEST_BACKLOG) {
    console.error('The plugin sends updates or log lines faster than the bridge takes them');
    process.exit(1);
  }
  toBridge.write(`${JSON.stringify(message)}\n`);
}

/** The bridge ends the process when it hears this. */
export function fail(what: string, error: unknown): void {
  // Rejections are to be expected once the plugin's signal has aborted.
  if (host.stopping) return;
  if (!(error instanceof Failure)) send({ type: 'log', level: 'error', text: inspect(error) });
  send({ type: 'failed', reason: `${what} ${summarise(error)}` });
}

/** One line: the error, and the first place in its trace that is the plugin's own. */
function summarise(error: unknown): string {
  if (error instanceof Failure) return error.message;
  if (!(error instanceof Error)) return inspect(error, { breakLength: Number.POSITIVE_INFINITY });
  const { code, port } = error as { code?: unknown; port?: unknown };
  if (code === 'EADDRINUSE') return `an error, since the port ${port} is taken (EADDRINUSE)`;
  const ours = [OUR_FOLDER, '/accessory-model/dist/'];
  const places = String(error.stack).match(/(?<=[ (]|^)(file:\/\/|\/)[^\n()]+:\d+(?=\)?$)/gm);
  const place = places?.find((one) => !ours.some((folder) => one.includes(folder)));
  return `${error.name}: ${String(error.message).split('\n')[0]}${place ? ` (${place})` : ''}`;
}

async function start<Settings>(load: Load<Settings>, settings: Settings): Promise<void> {
  const run = await load(settings, host).catch((error) => fail('failed to load:', error));
  if (!run || host.stopping) return;
  send({ type: 'loaded' });
  await run().catch((error) => fail('threw', error));
}

/** The process ends as soon as the plugin has nothing left to do. */
function stop(): void {
  if (host.stopping) return;
  fromBridge.unref();
  setTimeout(() => process.exit(), STOP_GRACE).unref();
  host.stop();
}

export function runPlugin<Settings>(load: Load<Settings>): void {
  process.on('uncaughtException', (error) => fail('threw', error));
  process.on('unhandledRejection', (error) => fail('left a rejection unhandled:', error));
  // A service manager signals every process of the bridge at once.
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, stop);
  fromBridge.on('close', stop);
  toBridge.on('error', stop);

  createInterface({ input: fromBridge })
    .on('error', stop)
    .on('line', (line) => {
      const message: ToPlugin = JSON.parse(line);
      if (message.type === 'load') void start(load, message.settings as Settings);
      else if (message.type === 'stop') stop();
      else host.hear(message);
    });
  setInterval(() => {
    // A buffer that has not been written to is not resident yet.
    const { rss, heapUsed, external } = process.memoryUsage();
    send({ type: 'heartbeat', memory: Math.max(rss, heapUsed + external) });
  }, HEARTBEAT).unref();
}
