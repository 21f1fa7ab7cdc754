import { statusFor } from '../home/views.js';
import { json } from '../http/reply.js';
import type { Routes } from '../http/router.js';
import {
  getAccessory,
  getHistory,
  listAccessories,
  readCharacteristic,
  writeAccessory,
  writeCharacteristic,
} from './accessories.js';
import type { Handler, Route } from './call.js';
import { getSnapshot, streamVideo } from './cameras.js';
import { getMetrics } from './metrics.js';

const upkeep = () => import('./upkeep.js');
const devices = () => import('./devices.js');
const homekit = () => import('./homekit-devices.js');
const plugins = () => import('./plugins.js');
const config = () => import('./config.js');

/** Every route under /api and /metrics, with the power that its token needs. */
export const routes: Routes<Route> = {
  '/metrics': { GET: ['view', getMetrics] },
  '/api/accessories': { GET: ['view', listAccessories] },
  '/api/accessories/{accessory}': {
    GET: ['view', getAccessory],
    PATCH: ['control', writeAccessory],
    DELETE: ['edit', from(upkeep, 'forgetAccessory')],
  },
  '/api/accessories/{accessory}/characteristics/{characteristic}': {
    GET: ['view', readCharacteristic],
    PUT: ['control', writeCharacteristic],
  },
  '/api/accessories/{accessory}/history': { GET: ['view', getHistory] },
  '/api/accessories/{accessory}/snapshot': { GET: ['view', getSnapshot] },
  '/api/accessories/{accessory}/video': { GET: ['view', streamVideo] },
  '/api/events': {
    GET: ['view', ({ feed, response, session }) => void feed.stream(response, session)],
  },
  '/api/status': { GET: ['view', ({ status, session }) => json(statusFor(session, status()))] },
  '/api/sign-in': { POST: ['view', ({ session }) => json(session)] },
  '/api/openapi.json': {
    GET: ['view', async () => json((await import('../openapi/document.js')).document)],
  },

  '/api/log': { GET: ['admin', ({ bridge }) => json({ entries: bridge.log.recent })] },
  '/api/doctor': { GET: ['admin', from(upkeep, 'getDiagnosis')] },
  '/api/backup': {
    GET: ['admin', from(upkeep, 'getBackup')],
    PUT: ['edit', from(upkeep, 'restoreBackup')],
  },
  '/api/backup/omissions': { GET: ['admin', from(upkeep, 'getBackupOmissions')] },
  '/api/servers/{server}/pairings/{controller}': {
    DELETE: ['edit', from(upkeep, 'removePairing')],
  },

  '/api/config': {
    GET: ['edit', from(config, 'getConfig')],
    PUT: ['edit', from(config, 'putConfig')],
  },
  '/api/config/check': { POST: ['edit', from(config, 'checkConfig')] },
  '/api/config/data': { GET: ['edit', from(config, 'getConfigData')] },
  '/api/config/draft': { POST: ['edit', from(config, 'draftConfig')] },
  '/api/config/previous': { GET: ['edit', from(config, 'getPreviousConfig')] },
  '/api/config/preview': { POST: ['edit', from(devices, 'previewAccessory')] },
  '/api/recipes': { GET: ['edit', from(devices, 'listRecipes')] },
  '/api/found': { GET: ['edit', from(devices, 'listFound')] },
  '/api/homekit-devices': { GET: ['edit', from(homekit, 'listHomeKitDevices')] },
  '/api/homekit-devices/{device}/pairing': {
    POST: ['edit', from(homekit, 'pairHomeKitDevice')],
    DELETE: ['edit', from(homekit, 'cancelHomeKitPairing')],
  },
  '/api/homebridge': { GET: ['edit', from(plugins, 'getHomebridge')] },
  '/api/homebridge/plugins': { POST: ['edit', from(plugins, 'installPlugin')] },
  '/api/sources/{source}/restart': { POST: ['edit', from(plugins, 'restartSource')] },
};

/** A handler whose module is loaded at its first use. */
function from<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, Handler>>,
  name: Name,
): Handler {
  return async (call) => (await load())[name](call);
}
