// The routes that need `web.edit`.
import { body, content, flag, list, object, operation, parameter, ref, text } from './builders.js';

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
