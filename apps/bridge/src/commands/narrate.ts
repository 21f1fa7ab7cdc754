import { Bridge, type Logger } from '@hapstack/accessory-model';
import type { AccessoryServer } from '@hapstack/accessory-server';
import { count } from '@hapstack/util';
import type { RunningBridge } from '../runtime/running-bridge.js';
import { invitation } from './invitation.js';

/** Tells the user what the bridge is doing. `show` takes what must stay out of the log. */
export function narrate(bridge: RunningBridge, show: ((text: string) => void) | undefined): void {
  const logger = bridge.log.logger();
  const invite = async ({ accessory, setupCode, setupUri }: AccessoryServer): Promise<void> => {
    if (show) show(await invitation({ name: accessory.name, setupCode, setupUri }));
    else logger.info(`To add ${accessory.name} to a home, get its code from "hap-bridge status"`);
  };
  const introduce = (server: AccessoryServer): void => {
    narrateServer(server, logger);
    server.on('unpaired', () => invite(server));
    if (!server.paired) void invite(server);
  };
  for (const server of bridge.servers.running.values()) introduce(server);
  bridge.on('server', introduce);

  let reported = new Set<string>();
  const reportMissing = (): void => {
    const gone = [...bridge.accessories].filter(
      ([, { missing, source }]) => missing && !bridge.sources.has(source),
    );
    for (const [id, { accessory }] of gone) {
      if (reported.has(id)) continue;
      logger.warn(
        `${accessory.name} stays listed as unavailable: ${accessory.unavailableReason}. ` +
          `To remove it from the home, run: hap-bridge forget ${id}`,
      );
    }
    reported = new Set(gone.map(([id]) => id));
  };
  reportMissing();
  bridge.on('accessories', reportMissing);
}

function narrateServer(server: AccessoryServer, logger: Logger): void {
  const { accessory, port, paired, controllers } = server;
  const load =
    accessory instanceof Bridge
      ? ` with ${count(accessory.accessories.length, 'accessory', 'accessories')}`
      : '';
  const pairing = paired ? `paired with ${count(controllers.length, 'controller')}` : 'not paired';
  logger.info(`${accessory.name} is listening on port ${port}${load}, and is ${pairing}`);

  server.on('paired', () => logger.info(`${accessory.name} is now paired`));
  server.on('unpaired', () => logger.info(`${accessory.name} is no longer paired`));
  for (const event of ['connected', 'disconnected'] as const) {
    server.on(event, ({ remoteAddress }) =>
      logger.debug(`${accessory.name}: ${remoteAddress} ${event}`),
    );
  }
}
