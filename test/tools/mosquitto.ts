// Debian's mosquitto on a loopback port, for the system tests.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';

export interface Mosquitto {
  readonly port: number;
  readonly url: string;
  /** Ends the broker without a goodbye. It forgets every retained message. */
  kill(): Promise<void>;
  /** Kills the broker if it runs, and starts it on the same port. */
  restart(): Promise<void>;
  close(): Promise<void>;
}

/** With a `login`, the broker admits that user alone. `listener` holds further lines of its config. */
export async function startMosquitto(
  login?: { username: string; password: string },
  listener: readonly string[] = [],
): Promise<Mosquitto> {
  const folder = mkdtempSync(join(tmpdir(), 'mosquitto-'));
  const port = await freePort();
  // Started as root, mosquitto would otherwise become a user who cannot read the folder.
  const settings = [`listener ${port} 127.0.0.1`, ...listener, `user ${userInfo().username}`];
  if (login) {
    const passwords = join(folder, 'passwords');
    execFileSync('mosquitto_passwd', ['-c', '-b', passwords, login.username, login.password]);
    chmodSync(passwords, 0o600);
    settings.push(`password_file ${passwords}`);
  } else {
    settings.push('allow_anonymous true');
  }
  const config = join(folder, 'mosquitto.conf');
  writeFileSync(config, `${settings.join('\n')}\n`);

  let broker = await launch(config);
  const kill = async () => {
    if (broker.kill('SIGKILL')) await once(broker, 'exit');
  };
  return {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    kill,
    async restart() {
      await kill();
      broker = await launch(config);
    },
    async close() {
      await kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function launch(config: string): Promise<ChildProcess> {
  const broker = spawn('mosquitto', ['-c', config], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  return new Promise((resolve, reject) => {
    let log = '';
    broker.stderr.on('data', (chunk) => {
      log += chunk;
      if (/mosquitto version \S+ running/.test(log)) resolve(broker);
    });
    broker.on('error', reject);
    broker.on('exit', () => reject(new Error(`mosquitto did not start:\n${log}`)));
  });
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
