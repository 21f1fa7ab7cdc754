// Puts other processes on an emulated air. Each gets a pseudo-terminal from socat, which noble and
// bleno take for a Bluetooth controller on a serial port.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Air } from './air.js';

export class SerialPorts {
  readonly #air: Air;
  readonly #ports: { readonly folder: string; readonly socat: ChildProcess }[] = [];

  constructor(air: Air) {
    this.#air = air;
  }

  /** Adds an adapter, and gives the environment with which a process uses it. */
  async add(): Promise<Record<string, string>> {
    const folder = await mkdtemp(join(tmpdir(), 'hapstack-hci-'));
    const port = join(folder, 'tty');
    const socat = spawn('socat', [`PTY,link=${port},rawer`, 'STDIO'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    await once(socat, 'spawn');
    this.#ports.push({ folder, socat });

    const controller = this.#air.attach((packet) => socat.stdin.write(packet));
    socat.stdout.on('data', (chunk: Buffer) => controller.write(chunk));
    socat.stdin.on('error', () => controller.close());
    socat.on('close', () => controller.close());
    while (!existsSync(port)) {
      if (socat.exitCode !== null) throw new Error('socat could not make a pseudo-terminal');
      await sleep(10);
    }
    return { BLUETOOTH_HCI_SOCKET_UART_PORT: port };
  }

  async close(): Promise<void> {
    for (const { folder, socat } of this.#ports.splice(0)) {
      if (socat.kill()) await once(socat, 'close');
      await rm(folder, { recursive: true, force: true });
    }
  }
}
