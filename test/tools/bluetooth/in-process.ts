// Puts the real noble and bleno of this process on an emulated air, by standing in for the HCI
// socket beneath them. This needs no system package and no native code.
import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { Air } from './air.js';
import type { HciController } from './hci-controller.js';

/** In place of an air: how the socket fails on a machine that cannot do Bluetooth. */
export type Fault = 'no-adapter' | 'no-permission' | 'powered-off';

const SOCKET_PACKAGE = '@stoprocent/bluetooth-hci-socket';

// The libraries keep the stand-in for as long as they are loaded, which is longer than a test
// file lives, so what it attaches to is kept on the stand-in itself.
interface Driver {
  medium: Air | Fault;
  loadDriver(): new () => EventEmitter;
}

function createDriver(medium: Air | Fault): Driver {
  const driver: Driver = { medium, loadDriver: () => HciSocket };

  class HciSocket extends EventEmitter {
    readonly #medium = driver.medium;
    #controller: HciController | undefined;

    bindRaw(): number {
      if (this.#medium === 'no-adapter') {
        this.emit('error', Object.assign(new Error(), { syscall: 'socket creation failed' }));
        throw new Error('Address family not supported by protocol');
      }
      if (typeof this.#medium === 'string') return 0;
      this.#controller ??= this.#medium.attach((packet) => {
        setImmediate(() => this.#controller && this.emit('data', packet));
      });
      return 0;
    }

    write(packet: Buffer): void {
      if (this.#medium === 'no-permission') {
        this.emit('error', Object.assign(new Error('Operation not permitted'), { code: 'EPERM' }));
      }
      this.#controller?.write(packet);
    }

    isDevUp(): boolean {
      return this.#medium !== 'powered-off';
    }

    stop(): void {
      this.#controller?.close();
      this.#controller = undefined;
    }

    bindControl(): void {}
    setFilter(): void {}
    start(): void {}
  }
  return driver;
}

/** Every adapter that is opened from now on gets a controller of its own on this air. */
export function attachLibraries(medium: Air | Fault): void {
  const transport = createRequire(new URL('../../../packages/ble-transport/', import.meta.url));
  for (const library of ['@stoprocent/noble', '@stoprocent/bleno']) {
    const path = createRequire(transport.resolve(library)).resolve(SOCKET_PACKAGE);
    transport.cache[path] ??= { id: path, loaded: true, exports: createDriver(medium) } as never;
    (transport.cache[path].exports as Driver).medium = medium;
  }
}
