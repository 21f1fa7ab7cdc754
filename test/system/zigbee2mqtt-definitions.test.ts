// The mapping, over every device that zigbee-herdsman-converters defines.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { acceptValue, cleanName, Status } from '@hapstack/accessory-model';
import { accessoryFromData, accessoryToData } from '@hapstack/accessory-model/data';
import { expect, it } from 'vitest';
import {
  hasServices,
  mapDevice,
} from '../../apps/bridge/src/sources/zigbee2mqtt/mapping/map-device.js';
import { readDeviceList } from '../../apps/bridge/src/sources/zigbee2mqtt/payloads.js';

const require = createRequire(import.meta.url);
const { prepareDefinition } = require('zigbee-herdsman-converters');
const definitions = require('zigbee-herdsman-converters/devices/index').default.map(
  prepareDefinition,
);

/** As Zigbee2MQTT would list it. */
function listed({ vendor, model, exposes }, arrange = (all) => all) {
  const all = typeof exposes === 'function' ? exposes({ isDummyDevice: true }, {}) : exposes;
  const definition = { vendor, model, exposes: arrange(all) };
  const entry = { ieee_address: '0x00124b0000000001', friendly_name: 'Device', definition };
  return readDeviceList(JSON.stringify([entry])).devices[0];
}

function mapped(device) {
  const sent = [];
  const timer = () => ({ running: false, start() {}, stop() {} });
  const send = async (command) => void sent.push(command);
  return { ...mapDevice(device, { adaptiveLighting: true }, { send, timer }), sent };
}

function sample({ type, on, min, max, values }) {
  if (type === 'numeric') return max ?? min ?? 20;
  return type === 'composite' ? { x: 0.3, y: 0.3 } : (on ?? values[0]);
}

/** Both ends of a range, or every state. */
function valuesToWrite({ props: { format, validValues, minValue, maxValue }, value }) {
  return format === 'bool'
    ? [true, false]
    : (validValues ?? [minValue ?? value, maxValue ?? value]);
}

function takes({ settable, type, on, off, min = -Infinity, max = Infinity, values }, value) {
  if (!settable) return false;
  if (type === 'binary') return value === on || value === off;
  if (type === 'numeric') return value >= min && value <= max;
  return type === 'enum' ? values.includes(value) : Object.values(value).every(Number.isFinite);
}

/** Some thermostats only report their mode. */
function unlessReadOnly(error) {
  if (error.status !== Status.NotWritable) throw error;
}

async function faultsOf(definition) {
  const device = listed(definition);
  const { accessory, state, problems, show, sent } = mapped(device);
  const faults = problems.filter((problem) => !/an accessory holds 100 services/.test(problem));
  state.merge(Object.fromEntries(state.exposes.map((one) => [one.property, sample(one)])));
  show();
  for (const service of accessory.services.slice(1)) {
    for (const one of service.allCharacteristics) {
      const { props, value, type } = one;
      const isValid =
        type.name === 'Name' ? cleanName(value) === value : acceptValue(props, value) !== undefined;
      if (!isValid) faults.push(`${type.name} is ${value}`);
      if (!props.perms.includes('pw') || props.format === 'tlv8') continue;
      for (const written of valuesToWrite(one)) await one.set(written).catch(unlessReadOnly);
    }
  }
  const exposes = device.exposes.flatMap((one) => [one, ...one.features]);
  for (const [key, value] of sent.flatMap(Object.entries)) {
    if (!exposes.some((one) => one.property === key && takes(one, value)))
      faults.push(`${key} cannot be set to ${value}`);
  }
  // This checks every type and range anew, and is how a missing device is listed.
  accessoryFromData(JSON.parse(JSON.stringify(accessoryToData(accessory))));
  const keys = ({ services }) => `${services.map(({ key }) => key).sort()}`;
  const reversed = mapped(listed(definition, (all) => all.toReversed()));
  if (keys(reversed.accessory) !== keys(accessory)) faults.push('its ids depend on the order');
  return { faults: faults.map((fault) => `${definition.model}: ${fault}`), accessory };
}

it('gives a valid accessory for each, and a service for the share that the docs state', async () => {
  const faults = [];
  let served = 0;
  for (const definition of definitions) {
    const result = await faultsOf(definition);
    faults.push(...result.faults);
    if (hasServices(result.accessory)) served++;
  }
  expect(faults).toEqual([]);
  const [some, all] = [served, definitions.length].map((count) => count.toLocaleString('en'));
  const share = `${some} of ${all} (${((100 * served) / definitions.length).toFixed(1)}%)`;
  const page = readFileSync(new URL('../../docs/zigbee2mqtt.md', import.meta.url), 'utf8');
  expect(/[\d,]+ of [\d,]+ \([\d.]+%\)/.exec(page)?.[0]).toBe(share);
}, 180_000);
