// Has Zigbee2MQTT's own code announce one device of each definition in its catalog. Prints the
// messages as JSON: a list of [topic, payload]. The argument is a folder where it is installed.
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const data = mkdtempSync(join(tmpdir(), 'zigbee2mqtt-'));
process.on('exit', () => rmSync(data, { recursive: true }));
process.env.ZIGBEE2MQTT_DATA = data;
writeFileSync(
  join(data, 'configuration.yaml'),
  'homeassistant: { enabled: true }\nadvanced: { log_output: [] }\n',
);

const peer = createRequire(join(process.argv[2], 'node_modules/zigbee2mqtt/'));
peer('./dist/util/logger').default.init();
const { HomeAssistant } = peer('./dist/extension/homeassistant');
const { prepareDefinition } = peer('zigbee-herdsman-converters');
const definitions = peer('zigbee-herdsman-converters/devices/index').default.map(prepareDefinition);

/** What the extension asks of a device. There is no adapter to make a real one. */
function deviceOf(definition, index) {
  const ID = `0x${(index + 1).toString(16).padStart(16, '0')}`;
  const name = `Device ${index + 1}`;
  const { exposes } = definition;
  return {
    ID,
    ieeeAddr: ID,
    name,
    definition,
    interviewed: true,
    options: { ID, friendly_name: name },
    zh: { endpoints: [] },
    isDevice: () => true,
    isGroup: () => false,
    endpoint: () => undefined,
    exposes: () => (typeof exposes === 'function' ? exposes({ isDummyDevice: true }, {}) : exposes),
  };
}

async function main() {
  const messages = [];
  const mqtt = { publish: (topic, payload) => messages.push([`homeassistant/${topic}`, payload]) };
  const extension = new HomeAssistant({}, mqtt);
  extension.discoveryOrigin = { name: 'Zigbee2MQTT' };
  for (const [index, definition] of definitions.entries())
    await extension.discover(deviceOf(definition, index));
  process.stdout.write(JSON.stringify(messages));
}

main();
