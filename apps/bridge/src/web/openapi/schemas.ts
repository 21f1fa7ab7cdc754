import { choice, flag, integer, list, object, ref, type Schema, text } from './builders.js';

const time = { type: 'string', description: 'ISO 8601.' };
const limit = { type: ['number', 'string'] };
const address = { accessory: text, service: text, characteristic: text };
const availability = { available: flag, 'reason?': text };

export const schemas: Readonly<Record<string, Schema>> = {
  Error: object({
    code: { ...text, description: 'Stable, such as `NOT_FOUND` or `INVALID_VALUE`.' },
    message: text,
    'hapStatus?': { ...integer, description: 'What a HomeKit controller would have been told.' },
    'findings?': list(ref('ConfigFinding')),
  }),
  Value: {
    type: ['boolean', 'number', 'string', 'null'],
    description:
      'Bytes are base64, and a whole number beyond 2^53 is its digits as text. It is null while it is unknown, for a button, and where it cannot be read.',
  },
  NewValue: {
    type: ['boolean', 'number', 'string'],
    description: 'As a Value. A state may be given by name, and a uint64 as a number or as text.',
  },
  Reading: object({ ...address, value: ref('Value') }),
  Availability: object({ accessory: text, ...availability }),
  Characteristic: object({
    name: text,
    uuid: text,
    format: choice(...'bool uint8 uint16 uint32 uint64 int float string tlv8 data'.split(' ')),
    perms: list(choice('pr', 'pw', 'ev', 'aa', 'tw', 'wr', 'hd')),
    value: ref('Value'),
    'unit?': text,
    'minValue?': limit,
    'maxValue?': limit,
    'minStep?': limit,
    'validValues?': list(integer),
    'states?': { type: 'object', additionalProperties: integer },
  }),
  Service: object({
    key: { ...text, description: 'The type, and after a slash any id: `Switch/left`.' },
    type: text,
    name: text,
    primary: flag,
    hidden: flag,
    characteristics: list(ref('Characteristic')),
  }),
  Accessory: object({
    id: text,
    name: text,
    source: text,
    ...availability,
    hasSnapshot: flag,
    hasVideo: flag,
    services: list(ref('Service')),
  }),
  Series: object({
    ...address,
    points: list({
      ...list({ type: 'number' }),
      minItems: 2,
      maxItems: 2,
      description: 'Milliseconds since 1970, and the value from then on.',
    }),
  }),
  LogEntry: object({
    time,
    level: choice('debug', 'info', 'warn', 'error'),
    'scope?': text,
    message: text,
  }),
  Finding: object({
    check: text,
    level: choice('ok', 'warning', 'problem'),
    message: text,
    'advice?': text,
  }),
  ConfigFinding: object({
    level: choice('error', 'warning'),
    'line?': integer,
    'column?': integer,
    path: text,
    message: text,
    'suggestion?': text,
    'excerpt?': text,
  }),
  Server: object({
    name: text,
    deviceId: text,
    paired: flag,
    controllers: list(object({ id: text, admin: flag })),
    'setupCode?': text,
    'setupUri?': text,
    port: integer,
    configNumber: integer,
    connections: list(object({ controllerId: text, remoteAddress: text, since: time })),
    'lastController?': time,
    advertisement: object({ state: text, 'problem?': text, 'lastQuery?': time }),
    'storageFailure?': text,
  }),
  Status: object({
    running: flag,
    version: text,
    pid: integer,
    startedAt: time,
    configFile: text,
    'configError?': text,
    'advertiser?': text,
    servers: list(ref('Server')),
    serverFailures: list(text),
    accessories: integer,
    unavailable: list(object({ id: text, name: text, reason: text, missing: flag })),
    slow: list(object({ id: text, name: text, at: time })),
    'silent?': list(
      object({ id: text, name: text, characteristic: text, known: flag, inputs: list(text) }),
    ),
    sources: list(
      object({
        name: text,
        state: choice('starting', 'up', 'down', 'off'),
        'detail?': text,
        'version?': text,
        'memory?': integer,
        'advice?': text,
        'notes?': list(object({ topic: text, message: text, 'advice?': text })),
      }),
    ),
    'web?': object({ 'url?': text, 'signInUrl?': text, 'error?': text }),
  }),
};
