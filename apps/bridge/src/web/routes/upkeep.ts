import { JSON_TYPE, json, type Reply } from '../http/reply.js';
import type { Call } from './call.js';

export async function getDiagnosis(call: Call): Promise<Reply> {
  const { diagnose } = await import('../../doctor/index.js');
  const status = call.status();
  const dataDir = call.bridge.store.location;
  return json(await diagnose({ configFile: status.configFile, dataDir, status }));
}

export async function getBackup({ bridge, status }: Call): Promise<Reply> {
  const { createBackup } = await import('../../backup/create.js');
  return {
    type: JSON_TYPE,
    body: await createBackup(bridge.store, status().configFile),
    headers: { 'content-disposition': 'attachment; filename="hap-bridge-backup.json"' },
  };
}
