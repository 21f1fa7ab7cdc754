// hap-bridge and HAP-NodeJS as processes of their own, each serving the same dimmable lights.
import { fork } from 'node:child_process';
import { on, once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { BRIDGE_PROGRAM, folder, freePort } from './programs.mjs';

export const SETUP_CODE = '031-45-154';
const PER_BRIDGE = 149;
const fromHere = (path) => join(import.meta.dirname, path);

const scratchFolder = () => mkdtempSync(join(folder, 'server-'));

async function accepts(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

class Server {
  #command;
  #child;
  #log = '';

  /** `bridges` is how many it says are listening once it is whole. */
  constructor(name, port, bridges, command) {
    Object.assign(this, { name, port, bridges });
    this.#command = command;
  }

  /** Gives the milliseconds until it takes a connection, or with `whole` until every bridge listens. */
  async start({ whole = false, flags = [] } = {}) {
    const began = performance.now();
    const [program, ...words] = this.#command;
    const execArgv = [...flags, '--require', fromHere('usage-probe.cjs')];
    this.#child = fork(program, words, { execArgv, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    this.#log = '';
    this.#child.stderr.on('data', (text) => {
      this.#log += text;
    });
    const isWhole = () => this.timesSaid('is listening') >= this.bridges;
    while (!(whole ? isWhole() : await accepts(this.port))) {
      const gaveUp = this.#child.exitCode !== null || performance.now() - began > 120_000;
      if (gaveUp) throw new Error(`${this.name} did not start: ${this.#log}`);
      await setTimeout(3);
    }
    return performance.now() - began;
  }

  /** How often its log has had this text. */
  timesSaid(text) {
    return this.#log.split(text).length - 1;
  }

  async usage() {
    this.#child.send('usage');
    for await (const [{ usage }] of on(this.#child, 'message')) if (usage) return usage;
  }

  /** The server's CPU milliseconds while `work` runs. */
  async cpuDuring(work) {
    const before = await this.usage();
    await work();
    return (await this.usage()).cpuMs - before.cpuMs;
  }

  async stop() {
    this.#child.disconnect();
    await once(this.#child, 'exit');
  }
}

export async function hapBridge(lights, program = BRIDGE_PROGRAM) {
  const [home, port] = [scratchFolder(), await freePort()];
  const accessory = (_, index) => `
  - id: light-${index}
    name: Light ${index}
    services:
      - type: Lightbulb
        characteristics:
          On: false
          Brightness: 40`;
  const accessories = Array.from({ length: lights }, accessory).join('');
  const config = join(home, 'config.yaml');
  writeFileSync(config, `port: ${port}\nsetupCode: ${SETUP_CODE}\naccessories:${accessories}\n`);
  const server = new Server('hap-bridge', port, Math.ceil(lights / PER_BRIDGE), [
    program,
    ...['start', '--config', config, '--data-dir', join(home, 'data')],
  ]);
  return Object.assign(server, { config });
}

async function hapNodeJs(lights) {
  const port = await freePort();
  return new Server('HAP-NodeJS', port, Math.ceil(lights / PER_BRIDGE), [
    fromHere('hap-nodejs-lights.cjs'),
    ...[scratchFolder(), port, SETUP_CODE, lights].map(String),
  ]);
}

/** Ours, then theirs. */
export async function bothServers(lights) {
  return withStoredState([await hapBridge(lights), await hapNodeJs(lights)]);
}

/** Runs each once, so that what is measured is a start with stored state. */
export async function withStoredState(servers) {
  for (const server of servers) {
    await server.start({ whole: true });
    await setTimeout(1000);
    await server.stop();
  }
  return servers;
}
