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
import type { Route } from './call.js';
import { getSnapshot } from './cameras.js';
import { getMetrics } from './metrics.js';
import { getBackup, getDiagnosis } from './upkeep.js';

/** Every route under /api and /metrics, with the power that its token needs. */
export const routes: Routes<Route> = {
  '/metrics': { GET: ['view', getMetrics] },
  '/api/accessories': { GET: ['view', listAccessories] },
  '/api/accessories/{accessory}': {
    GET: ['view', getAccessory],
    PATCH: ['control', writeAccessory],
  },
  '/api/accessories/{accessory}/characteristics/{characteristic}': {
    GET: ['view', readCharacteristic],
    PUT: ['control', writeCharacteristic],
  },
  '/api/accessories/{accessory}/history': { GET: ['view', getHistory] },
  '/api/accessories/{accessory}/snapshot': { GET: ['view', getSnapshot] },
  '/api/events': {
    GET: ['view', ({ feed, response, session }) => void feed.stream(response, session)],
  },
  '/api/status': { GET: ['view', ({ status, session }) => json(statusFor(session, status()))] },
  '/api/sign-in': { POST: ['view', ({ session }) => json(session)] },
  '/api/openapi.json': {
    GET: ['view', async () => json((await import('../openapi/document.js')).document)],
  },

  '/api/log': { GET: ['admin', ({ bridge }) => json({ entries: bridge.log.recent })] },
  '/api/doctor': { GET: ['admin', getDiagnosis] },
  '/api/backup': { GET: ['admin', getBackup] },
};
