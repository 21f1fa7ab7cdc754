import { BleError } from '../error.js';
import { type Library, start, stop } from './private-members.js';

/** A controller on a serial port reads as off until it has answered its reset. */
const POWER_ON_MS = 4000;

/** Starts the library and waits for its adapter. It is stopped again if that fails. */
export async function powerOn(
  library: Library,
  onPower: (on: boolean) => void,
  signal?: AbortSignal,
): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let abort = () => {};
  let powered: boolean | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      signal?.throwIfAborted();
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      timer = setTimeout(() => reject(adapterOff()), POWER_ON_MS);
      try {
        start(library, (state) => {
          const on = state === 'poweredOn';
          if (powered !== undefined && powered !== on) onPower(on);
          if (on || powered) powered = on;
          if (on) resolve();
          else if (state === 'unauthorized') reject(noPermission());
          else if (state === 'unsupported') reject(noAdapter());
        });
      } catch (cause) {
        reject(noAdapter(cause));
      }
    });
  } catch (error) {
    stop(library);
    throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}

/** The raw socket cannot be made without the right to it either, and says no more than that. */
function noAdapter(cause?: unknown): BleError {
  return new BleError(
    'BLE_NO_ADAPTER',
    'No Bluetooth LE adapter can be opened. Plug one in and check that "bluetoothctl list" shows ' +
      `it. If it does, the permission is missing: ${GRANT}. A container needs the host's network`,
    { cause },
  );
}

const GRANT = 'run as root, or run "sudo setcap cap_net_raw+eip $(readlink -f $(which node))" once';

function noPermission(): BleError {
  return new BleError(
    'BLE_NO_PERMISSION',
    process.platform === 'darwin'
      ? 'This program may not use Bluetooth: allow it in System Settings, Privacy & Security'
      : `This process may not use the Bluetooth adapter: ${GRANT}`,
  );
}

export function adapterOff(): BleError {
  const port = process.env.BLUETOOTH_HCI_SOCKET_UART_PORT;
  return new BleError(
    'BLE_NO_ADAPTER',
    port
      ? `No Bluetooth adapter answers on ${JSON.stringify(port)}, the serial port that ` +
          'BLUETOOTH_HCI_SOCKET_UART_PORT names'
      : 'The Bluetooth adapter is off or missing. Turn it on: "rfkill unblock bluetooth", then ' +
          '"bluetoothctl power on"',
  );
}

/** How long an adapter has to carry out a command. */
export const COMMAND_MS = 2000;
