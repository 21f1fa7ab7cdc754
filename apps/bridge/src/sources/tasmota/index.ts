// Tasmota's own discovery. Each device retains two announcements: its settings, and a sample of
// what its sensors report.
import { openAnnounced } from '../../finder/announced-source.js';
import type { AnnouncementFormat } from '../../finder/announcements.js';
import type { FoundDevice } from '../../finder/description.js';
import type { Source, SourceContext } from '../../source.js';
import { actuatorsOf } from './actuators.js';
import { type Device, readDevice, readSample, type Sample } from './announcement.js';
import { inputsOf } from './inputs.js';
import type { TasmotaConfig } from './schema.js';
import { sensorsOf, withMeter } from './sensors.js';

type Part = { readonly device?: Device; readonly sample?: Sample };

export function open(context: SourceContext, config: TasmotaConfig): Promise<Source> {
  return openAnnounced(context, { name: 'tasmota', config, format: tasmotaFormat(config.prefix) });
}

function tasmotaFormat(typedPrefix: string): AnnouncementFormat<Part> {
  const prefix = typedPrefix.replace(/\/$/, '');
  return {
    filters: [`${prefix}/+/config`, `${prefix}/+/sensors`],
    describe,
    read(topic, payload) {
      const [address = '', kind] = topic.toUpperCase().split('/').slice(-2);
      if (!/^[\dA-F]{12}$/.test(address)) throw new Error('its topic holds no MAC address');
      const ids = [`tasmota-${address}`] as const;
      if (kind === 'SENSORS') {
        const part = { sample: readSample(payload) };
        return { device: { ids, name: address, aliases: [address] }, part };
      }
      const device = readDevice(payload, address);
      return { device: { ids, name: device.name, aliases: device.aliases }, part: { device } };
    },
  };
}

function describe(id: string, parts: readonly Part[]): FoundDevice {
  const { device, sample = {} }: Part = Object.assign({}, ...parts);
  if (!device) return { id, name: id, services: [], skipped: 'only its sensors are announced' };
  const { onln: online, ofln: offline, dslp: sleeps, md: model, sw: version } = device.settings;
  return {
    id,
    name: device.name,
    aliases: device.aliases,
    information: {
      manufacturer: 'Tasmota',
      model,
      serialNumber: device.address,
      firmwareRevision: /^\d+(\.\d+){0,2}/.exec(version ?? '')?.[0],
    },
    // One that sleeps between its readings is offline nearly all the time.
    availability: sleeps
      ? undefined
      : { mqtt: { topic: device.telemetry('LWT'), online, offline } },
    services: [
      ...withMeter(actuatorsOf(device), device, sample),
      ...sensorsOf(device, sample),
      ...inputsOf(device),
    ],
  };
}
