import manifest from '../../../package.json' with { type: 'json' };
import {
  body,
  choice,
  content,
  list,
  object,
  operation,
  parameter,
  ref,
  text,
} from './builders.js';
import { editingPaths } from './editing.js';
import { schemas } from './schemas.js';

const accessory = parameter(
  'path',
  'accessory',
  'Its id or name, percent-encoded. For `.` and `..`, put `-` here and add `?accessory=`.',
);
const characteristic = parameter('path', 'characteristic', 'Its name or full UUID.');
const service = parameter(
  'query',
  'service',
  'Its key, id, name or type. Needed where several services have the characteristic.',
);
const poll = parameter(
  'query',
  'poll',
  'Answers 202 until the picture is there, in place of waiting.',
);
const side = (name: string, pixels: number): object =>
  parameter('query', name, 'In pixels.', {
    type: 'integer',
    minimum: 16,
    maximum: 4096,
    default: pixels,
  });

const EVENTS = `Server-sent events, each with JSON data: \`status\` (a Status, first and then when it changes), \
\`change\` (a Reading), \`availability\` (an Availability), \`log\` (a LogEntry), and \`accessories\` \
(empty: fetch the list again). A comment comes every 10 seconds. Missed events are not sent again.`;

const POWERS = `A limited token gets the accessories, events, metrics and a reduced status, and may write if its access is \
\`control\`. Changing the config, pairings or plugins needs the main token and \`web.edit\`.`;

const accessoryPaths = {
  '/api/accessories': {
    get: operation(
      'listAccessories',
      'All accessories, with their last known values',
      content(object({ accessories: list(ref('Accessory')) })),
    ),
  },
  '/api/accessories/{accessory}': {
    parameters: [accessory],
    get: operation('getAccessory', 'One accessory', content(ref('Accessory'))),
    delete: operation(
      'forgetAccessory',
      'Forget one that is missing',
      content(object({ forgotten: text })),
    ),
    patch: operation(
      'writeAccessory',
      'Write several characteristics in one request',
      content(object({ characteristics: list(ref('Reading')) })),
      {
        description: 'Each write stands or fails by itself. An error names the first that failed.',
        parameters: [service],
        ...body({ type: 'object', minProperties: 1, additionalProperties: ref('NewValue') }),
      },
    ),
  },
  '/api/accessories/{accessory}/characteristics/{characteristic}': {
    parameters: [accessory, characteristic, service],
    get: operation('readCharacteristic', 'Read as HomeKit does', content(ref('Reading'))),
    put: operation(
      'writeCharacteristic',
      'Write as HomeKit does',
      content(ref('Reading')),
      body(object({ value: ref('NewValue') })),
    ),
  },
  '/api/accessories/{accessory}/history': {
    parameters: [accessory],
    get: operation(
      'getHistory',
      'The latest changes of each measurement',
      content(object({ series: list(ref('Series')) })),
    ),
  },
  '/api/accessories/{accessory}/snapshot': {
    parameters: [accessory, side('width', 640), side('height', 360), poll],
    get: operation('getSnapshot', "A camera's picture", content({}, 'image/jpeg')),
  },
  '/api/accessories/{accessory}/video': {
    parameters: [accessory, side('width', 640), side('height', 360)],
    get: operation(
      'streamVideo',
      "A camera's live video, as fragmented MP4 with no sound",
      content({}, 'video/mp4'),
    ),
  },
};

const bridgePaths = {
  '/api/events': {
    get: operation('streamEvents', 'Changes as they happen', content(text, 'text/event-stream'), {
      description: EVENTS,
    }),
  },
  '/api/status': {
    get: operation('getStatus', 'Pairings, connections and sources', content(ref('Status'))),
  },
  '/api/log': {
    get: operation(
      'getLog',
      'The latest log lines, oldest first',
      content(object({ entries: list(ref('LogEntry')) })),
    ),
  },
  '/api/doctor': {
    get: operation(
      'diagnose',
      "Run doctor's checks, which takes a few seconds",
      content(
        object({
          ok: { type: 'boolean' },
          running: { type: 'boolean' },
          findings: list(ref('Finding')),
        }),
      ),
    ),
  },
  '/api/backup': {
    get: operation('getBackup', 'A backup, which holds the keys', content({ type: 'object' })),
    put: operation(
      'restoreBackup',
      'Stop the bridge, and start it from a backup',
      content(object({ createdAt: text, 'savedState?': text })),
      body({ type: 'object' }),
    ),
  },
  '/api/backup/omissions': {
    get: operation(
      'getBackupOmissions',
      'What a backup would lack',
      content(object({ omissions: list(text) })),
    ),
  },
  '/api/sign-in': {
    post: operation(
      'signIn',
      'Check a token, and get its powers and the form of it that is never locked out',
      content(object({ token: text, powers: list(choice('view', 'control', 'admin', 'edit')) })),
    ),
  },
  '/api/openapi.json': {
    get: operation('describeApi', 'This description', content({ type: 'object' })),
  },
  '/metrics': { get: operation('getMetrics', 'For Prometheus', content(text, 'text/plain')) },
  '/healthz': {
    get: operation('getHealth', 'Whether the bridge answers', content(object({ status: text })), {
      security: [],
    }),
  },
};

export const document: object = {
  openapi: '3.1.0',
  info: { title: 'hap-bridge', version: manifest.version, description: POWERS },
  servers: [{ url: '..' }],
  security: [{ token: [] }],
  paths: { ...accessoryPaths, ...bridgePaths, ...editingPaths },
  components: {
    schemas,
    responses: { Error: { description: 'Why it was not done.', ...content(ref('Error')) } },
    securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
  },
};
