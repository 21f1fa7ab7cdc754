// The mapping, over every device that zigbee-herdsman-converters defines.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { acceptValue, cleanName, Status, shortUuid } from '@hapstack/accessory-model';
import { accessoryFromData, accessoryToData } from '@hapstack/accessory-model/data';
import { expect, it, onTestFinished, vi } from 'vitest';
import { FoundDevices } from '../../apps/bridge/src/finder/found-devices.js';
import { createDescriber } from '../../apps/bridge/src/runtime/describer.js';
import { ZigbeeDevice } from '../../apps/bridge/src/sources/zigbee2mqtt/device.js';
import { readDeviceList } from '../../apps/bridge/src/sources/zigbee2mqtt/payloads.js';

const require = createRequire(import.meta.url);
const { prepareDefinition } = require('zigbee-herdsman-converters');
const definitions = require('zigbee-herdsman-converters/devices/index').default.map(
  prepareDefinition,
);
const describe = await createDescriber({ logger: console });
const textOf = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** Each line has what the first release made, as `service=type+type`, then the devices it made it of. */
const releasedIds = new Map(
  textOf('./fixtures/zigbee-ids-1.0.0.tsv')
    .trim()
    .split('\n')
    .flatMap((line) => {
      const [ids, ...models] = line.split('\t');
      return models.map((model) => [model, ids.split(/(?<==\S+) /)]);
    }),
);

/** As Zigbee2MQTT would list it. */
function listed({ vendor, model, exposes }, arrange = (all) => all) {
  const all = typeof exposes === 'function' ? exposes({ isDummyDevice: true }, {}) : exposes;
  const definition = { vendor, model, exposes: arrange(all) };
  const entry = { ieee_address: '0x00124b0000000001', friendly_name: 'Device', definition };
  return readDeviceList(JSON.stringify([entry])).devices[0];
}

function serve(listing) {
  const [sent, warnings] = [[], []];
  const logger = { info() {}, warn: (line) => warnings.push(line) };
  const broker = { publish: async (_, payload) => void sent.push(JSON.parse(payload)) };
  const device = new ZigbeeDevice(listing, {}, { logger, broker, prefix: 'z/' });
  const served = { device, sent, warnings, accessory: undefined };
  const publisher = { publish: (accessory) => Object.assign(served, { accessory }), withdraw() {} };
  const config = { devices: { Device: { adaptiveLighting: true } } };
  device.setHealth({ state: 'up' });
  new FoundDevices(config, { logger, publisher, describe }).put(device.found, device);
  return served;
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
  return type === 'enum' ? values.includes(value) : typeof value === 'object';
}

/** Some thermostats only report their mode. */
function unlessReadOnly(error) {
  if (error.status !== Status.NotWritable) throw error;
}

function lostIds({ vendor, model }, accessory) {
  return (releasedIds.get(`${vendor} ${model}`) ?? []).flatMap((released) => {
    const [key, types] = released.split('=');
    const service = accessory?.services.find((one) => one.key === key);
    const has = service?.allCharacteristics.map(({ type }) => shortUuid(type.uuid)) ?? [];
    return types.split('+').flatMap((type) => (has.includes(type) ? [] : `${key} lost ${type}`));
  });
}

async function faultsOf(definition, { accessory, device, sent, warnings }) {
  const faults = warnings.filter((line) => !/an accessory holds 100 services/.test(line));
  const exposes = device.listed.exposes.flatMap((one) => [one, ...one.features]);
  const states = exposes.filter(({ name }) => name !== 'action').toReversed();
  device.hear(Object.fromEntries(states.map((one) => [one.property, sample(one)])), true);
  for (const service of accessory.services.slice(1)) {
    for (const one of service.allCharacteristics) {
      const { props, value, type, known } = one;
      const isValid =
        type.name === 'Name' ? cleanName(value) === value : acceptValue(props, value) !== undefined;
      if (!isValid) faults.push(`${type.name} is ${value}`);
      if (!known && !/^Current.*(Position|Angle)$/.test(type.name))
        faults.push(`${type.name} is unknown`);
      if (!props.perms.includes('pw') || props.format === 'tlv8') continue;
      for (const written of valuesToWrite(one)) await one.set(written).catch(unlessReadOnly);
    }
  }
  for (const [key, value] of sent.flatMap(Object.entries)) {
    if (!exposes.some((one) => one.property === key && takes(one, value)))
      faults.push(`${key} cannot be set to ${value}`);
  }
  // This checks every type and range anew, and is how a missing device is listed.
  accessoryFromData(JSON.parse(JSON.stringify(accessoryToData(accessory))));
  const keys = ({ services }) => `${services.map(({ type, id }) => `${type}/${id}`).sort()}`;
  const reversed = listed(definition, (all) => all.toReversed());
  if (keys(new ZigbeeDevice(reversed, {}, { prefix: '' }).found) !== keys(device.found))
    faults.push('its ids depend on the order');
  device.close();
  return faults;
}

it("gives each a valid accessory with the first release's ids, for the share that the docs state", async () => {
  const faults = [];
  let count = 0;
  for (const definition of definitions) {
    const served = serve(listed(definition));
    const own = lostIds(definition, served.accessory);
    if (served.accessory) own.push(...(await faultsOf(definition, served)));
    faults.push(...own.map((fault) => `${definition.model}: ${fault}`));
    if (served.accessory) count++;
  }
  expect(faults).toEqual([]);
  const [some, all] = [count, definitions.length].map((number) => number.toLocaleString('en'));
  const share = `${some} of ${all} (${((100 * count) / definitions.length).toFixed(1)}%)`;
  expect(/[\d,]+ of [\d,]+ \([\d.]+%\)/.exec(textOf('../../docs/zigbee2mqtt.md'))?.[0]).toBe(share);
}, 300_000);

/** The ways in which vendors tell of one gesture, with `*` for the button, and the press that it is. */
const GESTURES = [
  [['*initial_press', '*short_release'], 0],
  [['*initial_press', '*double_press'], 1],
  [['*initial_press', '*long_press', '*long_release'], 2],
  [['*press', '*press_release'], 0],
  [['*press', '*hold', '*hold', '*hold_release'], 2],
  [['*press', '*release'], 0],
  [['*press', '*hold', '*hold', '*release'], 2],
  [['press*', 'release*'], 0],
  [['*hold', '*hold', '*release'], 2],
  [['hold*', 'hold*', 'release*'], 2],
  [['*held', '*release'], 2],
  [['*longpress', '*longpress_release'], 2],
  [['*hold', '*single_long'], 2],
  ...['single', 'click', 'short_press'].flatMap((word) => [
    [[`*${word}`], 0],
    [[`${word}*`], 0],
  ]),
  ...['double', 'double_click', 'double_press'].flatMap((word) => [
    [[`*${word}`], 1],
    [[`${word}*`], 1],
  ]),
  ...['hold', 'long', 'long_press'].flatMap((word) => [
    [[`*${word}`], 2],
    [[`${word}*`], 2],
  ]),
];

/** Each gesture that a list of actions has all the words for. */
function gesturesIn(values) {
  const isName = (name) =>
    !/\*|press|single|double|triple|long|hold|release|initial|\d_click/.test(name);
  return GESTURES.flatMap(([words, press]) => {
    const pattern = new RegExp(`^${words[0].replace(/^\*/, '(.+_|)').replace(/\*$/, '(_.+|)')}$`);
    return values
      .flatMap((value) => pattern.exec(value)?.[1] ?? [])
      .filter(isName)
      .map((name) => [words.map((word) => word.replace('*', name)), press])
      .filter(([actions]) => actions.every((action) => values.includes(action)));
  });
}

it('makes one event of each gesture, in every list of actions', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const faults = [];
  let count = 0;
  for (const definition of definitions) {
    const listing = listed(definition);
    const values = listing.exposes.flatMap((one) => (one.property === 'action' ? one.values : []));
    const gestures = gesturesIn(values);
    if (gestures.length === 0) continue;
    const { accessory, device } = serve(listing);
    const presses = [];
    for (const { characteristics } of accessory.services)
      characteristics.ProgrammableSwitchEvent?.onChange(({ value }) => presses.push(value));
    for (const [actions, press] of gestures) {
      for (const action of actions) device.hear({ action }, true);
      vi.advanceTimersByTime(5000);
      const heard = presses.splice(0);
      if (`${heard}` !== `${press}`)
        faults.push(`${definition.model}: ${actions} gives [${heard}]`);
      count++;
    }
  }
  expect(faults).toEqual([]);
  expect(count).toBeGreaterThan(1000);
});
