import { codeOf, messageOf } from '@hapstack/util';
import { backUpBefore, createBackup } from '../../backup/create.js';
import { type Backup, decodeBackup } from '../../backup/format.js';
import { omissionsOf } from '../../backup/omissions.js';
import { checkText, formatMistakes } from '../../config/index.js';
import { WEB } from '../../data-folder/web-token.js';
import { readBody } from '../http/body.js';
import { HttpError, notFound } from '../http/http-error.js';
import { JSON_TYPE, json, type Reply } from '../http/reply.js';
import { servedOf } from './accessories.js';
import type { Call } from './call.js';

const LARGEST_BACKUP = 256 << 20;

export async function getDiagnosis({ bridge, status: statusNow }: Call): Promise<Reply> {
  const { diagnose } = await import('../../doctor/index.js');
  const status = statusNow();
  const dataDir = bridge.store.location;
  return json(
    await diagnose({ configFile: status.configFile, dataDir, status, running: bridge.config }),
  );
}

export async function getBackup({ bridge, status }: Call): Promise<Reply> {
  return {
    type: JSON_TYPE,
    body: await createBackup(bridge.store, status().configFile),
    headers: { 'content-disposition': 'attachment; filename="hap-bridge-backup.json"' },
  };
}

export async function getBackupOmissions({ bridge, status }: Call): Promise<Reply> {
  const locations = { configFile: status().configFile, dataDir: bridge.store.location };
  return json({ omissions: await omissionsOf(locations, bridge.config) });
}

export async function restoreBackup(call: Call): Promise<Reply> {
  const { bridge, request, response } = call;
  // The answer comes after a restart, when this connection's server has closed.
  request.setTimeout(0);
  response.setHeader('connection', 'close');
  const backup = await usableBackup(await readBody(request, LARGEST_BACKUP), call);
  // This machine's token stays, so that whoever restores stays signed in.
  const token = await bridge.store.readRaw(WEB);
  const documents = token ? new Map(backup.documents).set(WEB, token) : backup.documents;
  const savedState = await call.restore({ ...backup, documents });
  return json({ createdAt: backup.createdAt, savedState });
}

export async function removePairing({ bridge, parameters, status }: Call): Promise<Reply> {
  const [deviceId, id = ''] = [parameters.get('server'), parameters.get('controller')];
  const server = [...bridge.servers.running.values()].find((one) => one.deviceId === deviceId);
  if (!server?.controllers.some((one) => one.id === id))
    throw notFound('There is no such pairing. /api/status lists them.');
  const backup = await backUpBefore('remove-pairing', bridge.store, status().configFile);
  await server.removePairing(id);
  return json({ backup });
}

export async function forgetAccessory(call: Call): Promise<Reply> {
  const { id } = servedOf(call).accessory;
  await call.bridge.forget([id]);
  return json({ forgotten: id });
}

/** The bridge starts again from the backup, so its config must work on this machine. */
async function usableBackup(bytes: Buffer, { status }: Call): Promise<Backup> {
  const backup = await decodeBackup(bytes, 'The file').catch((error: unknown) => {
    throw new HttpError(422, codeOf(error) ?? 'NOT_A_BACKUP', messageOf(error));
  });
  if (!backup.config) return backup;
  const { mistakes } = await checkText(Buffer.from(backup.config), status().configFile);
  if (mistakes.length === 0) return backup;
  const message = `The backup's config does not load here, so nothing was restored.\n${formatMistakes(mistakes)}`;
  throw new HttpError(422, 'CONFIG_INVALID', message);
}
