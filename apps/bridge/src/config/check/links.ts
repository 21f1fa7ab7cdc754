import { catalog } from '@hapstack/accessory-model';
import type { Review } from '../../schema/review.js';
import { quote } from '../../schema/scalar.js';
import type { ServiceConfig } from '../config.js';

function fullName({ type, id }: ServiceConfig): string {
  return id === undefined ? type : `${type}/${id}`;
}

function find(link: string, services: readonly ServiceConfig[]): ServiceConfig[] {
  const byId = services.filter(({ id }) => id === link);
  if (byId.length > 0) return byId;
  const [, typed = link, id] = /^([^/]*)\/(.*)$/.exec(link) ?? [];
  const type = catalog.findService(typed)?.name ?? typed.toUpperCase();
  const ofType = services.filter((service) => service.type === type);
  return id === undefined && ofType.length === 1
    ? ofType
    : ofType.filter((service) => service.id === id);
}

/** A link names a service by its id, its type, or both as `Type/id`. Gives their indexes. */
export function checkLinks(
  links: readonly (string | undefined)[],
  from: ServiceConfig,
  services: readonly ServiceConfig[],
  review: Review,
): number[] {
  const others = services.filter((service) => service !== from);
  const indexes = links.map((link, index) => {
    if (link === undefined) return undefined;
    const here = review.at(index);
    const found = find(link, others);
    if (found.length > 1) {
      const advice = `Write ${found.map(fullName).join(' or ')}.`;
      return here.refuse(`Several services have the id ${quote(link)}.`, advice);
    }
    if (found[0]) return services.indexOf(found[0]);
    const candidates = others.map(({ id, type }) => id ?? type);
    const otherwise =
      others.length > 0
        ? `The others are ${candidates.join(', ')}.`
        : 'Remove the link, or add that service.';
    const message = `No other service of this accessory is ${quote(link)}.`;
    return here.refuse(message, { typed: link, candidates, otherwise });
  });
  return [...new Set(indexes)].filter((index) => index !== undefined);
}
