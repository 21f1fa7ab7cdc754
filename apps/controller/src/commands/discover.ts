import { Category } from '@hapstack/accessory-model';
import { type TransportName, transportTraits } from '@hapstack/accessory-model/link';
import type { DiscoveredDevice } from '@hapstack/controller';
import type { Context } from '../context.js';
import { addressOf } from '../output/device.js';
import { dim, type Span } from '../output/printer.js';
import { type Row, table } from '../output/table.js';
import { hex } from '../values/bytes.js';

export async function discover(
  context: Context,
  { transport }: { transport?: TransportName },
): Promise<void> {
  const { signal, options } = context;
  const controller = await context.controller();
  if (context.terminal.stderr.isTTY) context.err.line(dim('Listening for devices…'));
  const transports = transport && [transport];
  const devices = await controller.discover({ timeout: options.timeout, transports, signal });
  if (devices.length === 0) {
    const usesMdns = !transport || transportTraits[transport].onNetwork;
    context.err.lines([
      'No device answered. Check that it is on and in reach, or try a longer --timeout.',
      ...(usesMdns ? ['Where mDNS does not reach, use `hapctl pair HOST:PORT`.'] : []),
      ...(transport
        ? []
        : ['For Bluetooth, `hapctl discover --transport ble` says what is missing.']),
    ]);
  }
  const json = devices.map((it) => ({ ...it, setupHash: it.setupHash && hex(it.setupHash) }));
  const heading = ['NAME', 'ID', 'CATEGORY', 'STATE', 'TRANSPORT', 'ADDRESS'];
  await context.result(json, () => table(devices.map(row), heading));
}

function row(device: DiscoveredDevice): Row {
  const { name, id, category, transport } = device;
  const [kind = String(category)] = Object.entries(Category).find(([, n]) => n === category) ?? [];
  return [name, id, kind, state(device), transport, addressOf(device)];
}

function state({ paired, alias }: DiscoveredDevice): Span {
  if (!paired) return { text: 'ready to pair', style: 'green' };
  return alias === undefined ? 'paired elsewhere' : `paired as ${alias}`;
}
