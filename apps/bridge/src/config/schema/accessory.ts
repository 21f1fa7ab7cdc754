import * as v from 'valibot';
import { isMapping } from '../../schema/scalar.js';
import {
  defaulted,
  feature,
  list,
  oneOrMore,
  optional,
  required,
  section,
  shorthand,
} from '../../schema/shapes.js';
import { flag, instanceId, integer, label, stableKey, text } from '../../schema/values.js';
import { keysAt } from '../../sources/index.js';
import { characteristics } from './characteristic.js';
import { television } from './television.js';

export const information = section({
  manufacturer: optional(label, 'Who made it.'),
  model: optional(label, 'Its model.'),
  serialNumber: optional(label, 'Its serial number.'),
  firmwareRevision: optional(label, 'Up to three numbers, such as `1.4.2`.'),
  hardwareRevision: optional(label, 'Likewise.'),
});

export const service = shorthand(
  v.string(),
  section(
    {
      type: required(
        text,
        'A service of the catalog, such as `Lightbulb`, or the UUID of a custom one.',
      ),
      id: optional(stableKey, 'Its stable key, needed where a type repeats in one accessory.'),
      name: optional(label, "Its name, where that differs from the accessory's."),
      characteristics: optional(
        characteristics,
        'By name. Those that the service requires are added when left out.',
      ),
      primary: optional(flag, "Makes it the service that the accessory's tile shows."),
      hidden: optional(flag, 'Hides it from people.'),
      linked: optional(
        oneOrMore(stableKey),
        'Services of this accessory that belong to it, by id, or by type where that is unique.',
      ),
      adaptiveLighting: optional(
        flag,
        'Lets the Home app move the colour temperature of a `Lightbulb` through the day.',
      ),
      ...keysAt('service'),
      iid: optional(instanceId, 'A fixed instance id. Without it, one is given and remembered.'),
    },
    { subtype: 'Did you mean id?', uuid: 'A custom service has its UUID as its type.' },
  ),
  (input) => (isMapping(input) ? input : { type: input }),
);

export const accessory = section(
  {
    id: required(stableKey, 'The stable key. Rooms, scenes and automations stay while it does.'),
    name: optional(label, 'The name, which may change freely. Without it, the id.'),
    services: defaulted(list(service), [], 'What it does. A bare type is enough.'),
    television: optional(feature(television), 'Makes it a television.'),
    ...keysAt('accessory'),
    information: optional(information, 'What the Home app shows about it.'),
    category: optional(
      text,
      'The icon shown when a standalone accessory is added, such as `Television`.',
    ),
    standalone: optional(
      flag,
      'Serves it on its own, to be added to the home apart from the bridge. Only `false` moves it back.',
    ),
    bridge: optional(
      integer(1, 1000),
      'Moves it to this bridge; 1 is the first. To the Home app it is then a new accessory.',
    ),
    aid: optional(instanceId, 'A fixed accessory id. Without it, one is given and remembered.'),
  },
  {
    type: 'A type belongs to a service: write "services:", and below it "- type: …".',
    characteristics: 'Indent it to line up with the "type" of its service.',
    manufacturer: 'It belongs under "information:".',
    model: 'It belongs under "information:".',
    serialNumber: 'It belongs under "information:".',
  },
);

export type InformationConfig = v.InferOutput<typeof information>;
export type ServiceEntry = v.InferOutput<typeof service>;
export type AccessoryEntry = v.InferOutput<typeof accessory>;
