import { onTestFinished, vi } from 'vitest';
import { Accessory, type Change, type Characteristic, Lightbulb } from '../src/index.js';
import {
  describeAccessory,
  Hosting,
  type HostingOptions,
  type Requester,
  read,
  write,
} from '../src/serving/index.js';

export function phone(closed = new AbortController()): Requester {
  const connection = {
    remoteAddress: '127.0.0.2',
    localAddress: '127.0.0.1',
    signal: closed.signal,
  };
  return { controllerId: 'phone', admin: true, transport: 'ip', connection };
}

export function recordingLogger() {
  const lines: string[] = [];
  const record = (line: string) => void lines.push(line);
  return { lines, debug: record, info: record, warn: record, error: record };
}

/** Stands in for the server: it numbers the parts, and records what would become events. */
export function serve(
  accessory: Accessory,
  options: HostingOptions = {},
  iids: Record<string, number> = {},
) {
  const logger = recordingLogger();
  const changes: Change[] = [];
  const hosting = new Hosting(accessory, {
    logger,
    valueChanged: (change) => changes.push(change),
    ...options,
  });
  const numbers = new Map<object, number>();
  const describe = () =>
    describeAccessory(accessory, 1, (part) => {
      if (!numbers.has(part)) numbers.set(part, iids[part.type.name] ?? numbers.size + 100);
      return numbers.get(part) ?? 0;
    });
  describe();
  hosting.start();
  onTestFinished(() => hosting.close());
  const events = (name: string) =>
    changes
      .filter((change) => !change.silent && change.characteristic.type.name === name)
      .map(({ value }) => value);
  return { hosting, changes, events, describe, log: logger.lines };
}

export function dimmer() {
  const lamp = new Accessory({ id: 'lamp', name: 'Lamp' });
  const light = lamp.addService(Lightbulb, { On: false, Brightness: 40 });
  return {
    lamp,
    light,
    On: light.characteristics.On,
    Brightness: light.characteristics.Brightness,
  };
}

export async function put(
  characteristic: Characteristic,
  value: Characteristic['value'],
  details = {},
) {
  const [outcome] = await write([{ characteristic, value, ...details }], phone());
  return outcome ?? { status: Number.NaN };
}

export async function get(characteristic: Characteristic) {
  return read(characteristic, phone());
}

export function useFakeTimers() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

export const hex = (bytes: unknown) => Buffer.from(bytes as Uint8Array).toString('hex');
export const bytesOf = (digits: string) => new Uint8Array(Buffer.from(digits, 'hex'));
export const uuid = (last: number) => `7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F00${last}`;
