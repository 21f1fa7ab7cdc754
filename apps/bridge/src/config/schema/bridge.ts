import * as v from 'valibot';
import { mqttBroker } from '../../broker/schema.js';
import { flagOf, textOf } from '../../schema/scalar.js';
import {
  checked,
  defaulted,
  dictionary,
  expected,
  feature,
  leaf,
  list,
  optional,
  Refusal,
  section,
} from '../../schema/shapes.js';
import { choice, host, label, port, text } from '../../schema/values.js';
import { keysAt } from '../../sources/index.js';
import { accessory, information } from './accessory.js';
import { deviceId, setupCode } from './identity.js';
import { web } from './web.js';

const advertise = leaf(v.union([v.boolean(), v.string(), v.array(v.string())]), (input) => {
  const isOn = flagOf(input);
  if (isOn !== undefined) return isOn ? undefined : (false as const);
  const names = (Array.isArray(input) ? input : [input]).map((name) => textOf(name)?.trim() ?? '');
  return names.length > 0 && !names.includes('')
    ? names
    : expected('network interfaces or false', input, 'Write their names, such as [eth0].');
});

const bridgeNames = checked(dictionary(label), (names) =>
  Object.keys(names).every((key) => /^[1-9]\d*$/.test(key))
    ? undefined
    : new Refusal('Each key here is the number of a bridge.', 'Write { 2: Heating }.'),
);

export const bridge = section(
  {
    $schema: optional(text, 'Where an editor finds the JSON Schema. The bridge ignores it.'),
    name: defaulted(label, 'Home Bridge', "The bridge's name."),
    bridgeNames: optional(bridgeNames, 'Names for further bridges, by their numbers.'),
    port: optional(port, 'The TCP port for HomeKit. Without it, the bridge chooses one.'),
    setupCode: optional(
      setupCode,
      'Eight digits, grouped in any way. Without it, one is generated and stored.',
    ),
    deviceId: optional(
      deviceId,
      'Six pairs of hex digits. Without it, one is generated and stored.',
    ),
    listen: optional(host, 'The address to listen on. Without it, all.'),
    advertise: optional(
      advertise,
      'The network interfaces to advertise on, or `false` for none. Without it, the bridge chooses.',
    ),
    advertiser: optional(
      choice(['builtin', 'avahi']),
      "Who answers mDNS queries: the bridge itself, as without this key, or the system's avahi-daemon.",
    ),
    information: optional(information, 'What the Home app shows about the bridge.'),
    accessories: defaulted(list(accessory), [], 'The accessories.'),
    mqtt: optional(mqttBroker, 'The MQTT broker.'),
    ...keysAt('bridge'),
    web: optional(feature(web), 'The web page and the local API.'),
  },
  {
    bridge: 'Write name, port and setupCode at the top level, with no section around them.',
    services:
      'It belongs to an accessory, so indent it. In pasted text the indentation may be lost.',
    pin: 'Did you mean setupCode?',
    pincode: 'Did you mean setupCode?',
    username: 'Did you mean deviceId?',
    host: 'Did you mean listen?',
    devices: 'Did you mean accessories?',
  },
);

export type BridgeEntry = v.InferOutput<typeof bridge>;
