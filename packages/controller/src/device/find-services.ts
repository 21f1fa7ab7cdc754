import type { Id, ServiceType } from '@hapstack/accessory-model';
import { quote } from '@hapstack/util';
import type { Database } from '../database/database.js';
import type { RemoteService } from '../database/remote-parts.js';
import { ControllerError } from '../error.js';

export interface ServiceFilter {
  readonly aid?: Id | undefined;
  /** The service's name, or else its accessory's, in any letter case. */
  readonly name?: string | undefined;
}

/** In the device's order. */
export function findServices<Type extends ServiceType>(
  { accessories }: Database,
  type: Type,
  { aid, name }: ServiceFilter,
): RemoteService<Type>[] {
  const ofType = accessories
    .filter((accessory) => aid === undefined || `${accessory.aid}` === `${aid}`)
    .flatMap(({ services }) => services.flatMap((service) => service.as(type) ?? []));
  if (name === undefined) return ofType;
  const isMeant = (text?: string): boolean =>
    text?.trim().toLowerCase() === name.trim().toLowerCase();
  const named = ofType.filter((service) => isMeant(service.name));
  return named.length > 0 ? named : ofType.filter(({ accessory }) => isMeant(accessory.name));
}

/** The first, unless a name was given that fits several. */
export function findService<Type extends ServiceType>(
  database: Database,
  type: Type,
  filter: ServiceFilter,
  device: string,
): RemoteService<Type> {
  const found = findServices(database, type, filter);
  const { aid, name } = filter;
  const wanted =
    type.name +
    (name === undefined ? '' : ` named ${quote(name)}`) +
    (aid === undefined ? '' : ` on accessory ${aid}`);
  if (found.length > 1 && name !== undefined) {
    const message = `${device} has more than one ${wanted}: ${list(found)}`;
    throw new ControllerError('AMBIGUOUS', message);
  }
  if (found[0]) return found[0];
  const others = findServices(database, type, {});
  const hint = others.length > 0 ? `. It has ${list(others)}` : '';
  throw new ControllerError('SERVICE_NOT_FOUND', `${device} has no ${wanted}${hint}`);
}

function list(
  services: readonly Pick<RemoteService, 'aid' | 'iid' | 'name' | 'accessory'>[],
): string {
  return services
    .map(
      ({ aid, iid, name, accessory }) => `${quote(name ?? accessory.name ?? '')} (${aid}.${iid})`,
    )
    .join(', ');
}
