// The routes that need `web.edit`.
import {
  body,
  choice,
  content,
  flag,
  integer,
  list,
  object,
  operation,
  parameter,
  ref,
  text,
} from './builders.js';

const ifMatch = {
  ...parameter('header', 'If-Match', 'The ETag of the version to change.'),
  required: true,
};
const etag = { headers: { ETag: { schema: text } } };
const review = { findings: list(ref('ConfigFinding')), consequences: list(text) };
const draft = content(object({ text, etag: text, ...review }));
const edit = object({
  path: list({ type: ['string', 'integer'] }),
  'value?': { description: 'Sets what is at the path.' },
  'insert?': { description: 'Goes into a list, before the entry at the path.' },
  'remove?': { const: true },
});
const edits = { parameters: [ifMatch], ...body(object({ edits: list(edit) })) };
const nothing = content(object({}));
const recipe = object({
  id: text,
  device: text,
  via: text,
  about: text,
  config: {},
  fields: list(
    object({ label: text, example: text, 'help?': text, 'answer?': choice('optional', 'usual') }),
  ),
});
const found = object({
  key: text,
  name: text,
  'aliases?': list(text),
  'description?': text,
  state: choice('included', 'excluded', 'skipped', 'refused'),
  'reason?': text,
  'problems?': list(text),
  'accessory?': text,
  'types?': list(text),
});
const homekitDevice = object({
  id: text,
  name: text,
  'model?': text,
  paired: flag,
  'alias?': text,
});
const blockList = choice('platforms', 'accessories');
const plugin = object({
  name: text,
  version: text,
  'schema?': {},
  isSingular: flag,
  'starter?': object({ list: blockList, block: {} }),
});
const block = object({ list: blockList, index: integer, 'plugin?': text, source: text });

export const editingPaths: object = {
  '/api/config': {
    get: operation('getConfig', "The config's text", { ...content(text, 'text/plain'), ...etag }),
    put: operation(
      'putConfig',
      'Replace the config, and wait until it is in effect',
      { ...content(object({ ...review, 'configError?': text })), ...etag },
      {
        description: 'Without a matching If-Match it gives 412, and for a text with mistakes 422.',
        parameters: [ifMatch],
        ...body(text, 'text/plain'),
      },
    ),
  },
  '/api/config/check': {
    post: operation(
      'checkConfig',
      'Check a text, and save nothing',
      content(object(review)),
      body(text, 'text/plain'),
    ),
  },
  '/api/config/data': {
    get: operation(
      'getConfigData',
      'The config as JSON',
      content(object({ 'data?': {}, etag: text, canUndo: flag })),
    ),
  },
  '/api/config/draft': {
    post: operation(
      'draftConfig',
      'The text with edits made and its comments kept, not saved',
      draft,
      edits,
    ),
  },
  '/api/config/previous': {
    get: operation('getPreviousConfig', 'The text before the last PUT, not saved', draft),
  },
  '/api/config/preview': {
    post: operation(
      'previewAccessory',
      'What a device sends, and what an unsaved entry would make of it',
      content(text, 'text/event-stream'),
      {
        ...edits,
        description:
          'Server-sent events: `findings`, `listening`, `outage`, `heard`, `withheld` and `picture`.',
        parameters: [
          ifMatch,
          parameter('query', 'accessory', 'Its id. Without it, the last entry.'),
          parameter(
            'query',
            'run',
            "Also runs the entry's `get` and `watch` commands, and its camera.",
          ),
        ],
      },
    ),
  },
  '/api/recipes': {
    get: operation(
      'listRecipes',
      'A whole config for each common device',
      content(object({ recipes: list(recipe) })),
    ),
  },
  '/api/found': {
    get: operation(
      'listFound',
      'What each finder has found or skipped',
      content(object({ finders: list(object({ section: text, devices: list(found) })) })),
    ),
  },
  '/api/homekit-devices': {
    get: operation(
      'listHomeKitDevices',
      'Search for HomeKit devices, for three seconds',
      content(object({ devices: list(homekitDevice) })),
    ),
  },
  '/api/homekit-devices/{device}/pairing': {
    parameters: [parameter('path', 'device', 'Its device id.')],
    post: operation(
      'pairHomeKitDevice',
      'Pair, or without a code only make the device show its code',
      content(object({ 'alias?': text })),
      body(object({ 'code?': text })),
    ),
    delete: operation('cancelHomeKitPairing', 'Give up a pairing that has begun', nothing),
  },
  '/api/homebridge': {
    get: operation(
      'getHomebridge',
      'The installed plugins, and their blocks in the config',
      content(object({ plugins: list(plugin), blocks: list(block) })),
    ),
  },
  '/api/homebridge/plugins': {
    post: operation(
      'installPlugin',
      'Install a plugin from npm, which may take minutes',
      content(plugin),
      body(object({ name: text })),
    ),
  },
  '/api/sources/{source}/restart': {
    parameters: [parameter('path', 'source', 'Its name in the status.')],
    post: operation('restartSource', "Restart a plugin's process", nothing),
  },
  '/api/servers/{server}/pairings/{controller}': {
    parameters: [
      parameter('path', 'server', 'Its device id.'),
      parameter('path', 'controller', 'Its id.'),
    ],
    delete: operation(
      'removePairing',
      'Back up, and remove a pairing',
      content(object({ backup: text })),
    ),
  },
};
