import { Adapter, type BleSighting } from './adapter.js';
import { BleConnection, type BleConnectionOptions } from './connection.js';

/** The host's adapter in the controller's role. It is opened when needed, and closed when not. */
export class BleCentral {
  readonly #adapter = new Adapter();

  /**
   * Hears every advertisement of every HomeKit device, repeats included. Resolves once it is
   * listening, with the function that stops it.
   */
  scan(listener: (sighting: BleSighting) => void): Promise<() => void> {
    return this.#adapter.listen(({ sighting }) => sighting && listener(sighting));
  }

  /** Nothing goes on the air until the connection is used. */
  connection(options: BleConnectionOptions): BleConnection {
    return new BleConnection(this.#adapter, options);
  }

  /** Ends every link and leaves no handle open. Close the connections first. */
  close(): Promise<void> {
    return this.#adapter.close();
  }
}
