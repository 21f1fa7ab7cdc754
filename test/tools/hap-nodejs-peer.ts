import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export interface PeerOptions {
  /** Holds the keys, pairings and ids. Give the same folder again for a restart. */
  readonly dataDir: string;
  readonly id?: string;
  readonly name?: string;
  readonly port?: number;
  /** Dimmable lights by name, each with its brightness. They get aids from 2 up, and start off. */
  readonly lights?: Readonly<Record<string, number>>;
  /** Multicast: only inside a network namespace. */
  readonly mdns?: boolean;
}

export interface Peer {
  readonly id: string;
  readonly name: string;
  readonly code: string;
  readonly port: number;
  get(light: string, characteristic: 'On' | 'Brightness'): Promise<unknown>;
  set(light: string, characteristic: 'On' | 'Brightness', value: unknown): Promise<unknown>;
  addLight(name: string, brightness: number): Promise<unknown>;
  /** SIGKILL, so without a goodbye. */
  kill(): Promise<void>;
}

const program = fileURLToPath(new URL('./hap-nodejs-bridge.mjs', import.meta.url));

/** Starts a HAP-NodeJS bridge as a child process, and resolves once it listens. */
export async function startPeer(options: PeerOptions): Promise<Peer> {
  const { id = '0E:11:22:33:44:55', name = 'Peer Bridge', port = 0 } = options;
  const { dataDir, lights = { 'Desk Lamp': 40 }, mdns = false } = options;
  const code = '031-45-154';
  const settings = { dataDir, mdns, bridges: [{ id, name, port, code, lights }] };
  const child = fork(program, [JSON.stringify(settings)], { execArgv: [] });
  const exited = once(child, 'exit');
  const answer = async () => {
    const [message] = await Promise.race([
      once(child, 'message'),
      exited.then(() => Promise.reject(new Error('The HAP-NodeJS peer has exited'))),
    ]);
    return message;
  };
  const ask = async (...command: unknown[]) => {
    child.send(command);
    return (await answer()).result;
  };
  const { ports } = await answer();
  return {
    id,
    name,
    code,
    port: ports[0],
    get: (...rest) => ask('get', ...rest),
    set: (...rest) => ask('set', ...rest),
    addLight: (...rest) => ask('addLight', ...rest),
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
