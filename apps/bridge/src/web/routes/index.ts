import { json } from '../http/reply.js';
import type { Routes } from '../http/router.js';
import {
  getAccessory,
  getHistory,
  getSnapshot,
  listAccessories,
  readCharacteristic,
  writeAccessory,
  writeCharacteristic,
} from './accessories.js';
import type { Handler } from './call.js';
import { getMetrics } from './metrics.js';
import { getBackup, getDiagnosis } from './upkeep.js';

export const routes: Routes<Handler> = {
  '/healthz': { GET: () => json({ status: 'ok' }) },
  '/metrics': { GET: getMetrics },
  '/api/accessories': { GET: listAccessories },
  '/api/accessories/{accessory}': { GET: getAccessory, PATCH: writeAccessory },
  '/api/accessories/{accessory}/characteristics/{characteristic}': {
    GET: readCharacteristic,
    PUT: writeCharacteristic,
  },
  '/api/accessories/{accessory}/history': { GET: getHistory },
  '/api/accessories/{accessory}/snapshot': { GET: getSnapshot },
  '/api/events': { GET: ({ feed, response }) => void feed.stream(response) },
  '/api/status': { GET: ({ status }) => json(status()) },
  '/api/log': { GET: ({ bridge }) => json({ entries: bridge.log.recent }) },
  '/api/doctor': { GET: getDiagnosis },
  '/api/backup': { GET: getBackup },
  '/api/sign-in': { POST: ({ token }) => json({ token }) },
  '/api/openapi.json': { GET: async () => json((await import('../openapi/document.js')).document) },
};
