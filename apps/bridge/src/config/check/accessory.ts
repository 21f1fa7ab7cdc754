import { Category, catalog } from '@hapstack/accessory-model';
import type { Draft, Review } from '../../schema/review.js';
import { fold, quote } from '../../schema/scalar.js';
import { SOURCES } from '../../sources/index.js';
import type { AccessoryConfig, ServiceConfig, TelevisionConfig } from '../config.js';
import type { AccessoryEntry } from '../schema/accessory.js';
import { checkLinks } from './links.js';
import { checkService, type Scope } from './service.js';
import { isSourced, type Sections } from './source.js';
import { checkTelevision } from './television.js';

const MOST_SERVICES = 100;

function checkCategory(typed: string, review: Review): number | undefined {
  const known = Object.entries(Category).find(
    ([name, number]) => fold(name) === fold(typed) || String(number) === typed,
  );
  if (known) return known[1];
  const candidates = Object.keys(Category);
  return review.refuse(`There is no category ${quote(typed)}.`, {
    typed,
    candidates,
    otherwise: 'Leave it out, and it follows from the services.',
  });
}

/** Two names may share one UUID, as Speaker and TelevisionSpeaker do. */
function serviceKey(type: string, id: string | undefined): string {
  return `${catalog.findService(type)?.uuid ?? type}/${id ?? ''}`;
}

function checkServices(
  { services: entries = [] }: Draft<AccessoryEntry>,
  television: TelevisionConfig | undefined,
  scope: Scope,
  review: Review,
): ServiceConfig[] {
  const keys = new Map<string, Review>();
  const primaries = new Map<boolean, Review>();
  if (television) {
    const here = review.at('television');
    keys.set(serviceKey('Television', undefined), here);
    if (television.speaker) keys.set(serviceKey('Speaker', undefined), here);
    for (const { identifier } of television.inputs) {
      keys.set(serviceKey('InputSource', String(identifier)), here);
    }
    primaries.set(true, here);
  }
  const services = entries.map((entry, index): ServiceConfig => {
    const here = review.at('services', index);
    const service = entry && checkService(entry, scope, here);
    // A service whose type was refused keeps its id, so that links to it are not refused too.
    if (!service) return { type: entry?.type ?? '', id: entry?.id, characteristics: [] };
    const { type, id, primary } = service;
    const twice = `This accessory has a second ${type} ${id === undefined ? 'without an id' : `with the id ${quote(id)}`}.`;
    here
      .at(id === undefined ? 'type' : 'id')
      .claim(keys, serviceKey(type, id), twice, 'Where a type repeats, give each its own "id:".');
    here
      .at('primary')
      .claim(primaries, primary || undefined, 'Only one service can be primary.', 'Remove one.');
    return service;
  });
  services.forEach((service, index) => {
    const links = entries[index]?.linked;
    if (links)
      service.linked = checkLinks(links, service, services, review.at('services', index, 'linked'));
  });
  return services;
}

function checkServiceCount(entry: Draft<AccessoryEntry>, review: Review): void {
  const { services, television } = entry;
  const added = SOURCES.reduce((sum, source) => sum + (source.countServices?.(entry) ?? 0), 0);
  if (services?.length === 0 && !('television' in entry) && added === 0) {
    review.refuse(
      'This accessory has no services.',
      'Add "services:" with an entry such as "- type: Switch". Or the file is only partly written.',
    );
  }
  const count =
    1 +
    (services?.length ?? 0) +
    (television ? 1 + (television.speaker ? 1 : 0) + (television.inputs?.length ?? 0) : 0) +
    added;
  if (count > MOST_SERVICES) {
    review.refuse(
      `An accessory holds ${MOST_SERVICES} services with its information, and this has ${count}.`,
      'Spread them over several accessories.',
    );
  }
}

export function checkAccessory(
  entry: Draft<AccessoryEntry>,
  sections: Sections,
  review: Review,
): AccessoryConfig {
  const scope: Scope = { sections, iids: new Map() };
  for (const { checks } of SOURCES) checks?.accessory?.(entry, review, { sections, isSourced });
  for (const key of ['bridge', 'aid'] as const) {
    if (!entry.standalone || !entry[key]) continue;
    const message = `A standalone accessory has no ${key} to choose.`;
    review.at(key).refuseKey(message, 'Remove one of the two keys.');
  }
  checkServiceCount(entry, review);
  const television =
    entry.television && checkTelevision(entry.television, scope, review.at('television'));
  return {
    ...entry,
    name: entry.name ?? entry.id,
    ...(entry.category && { category: checkCategory(entry.category, review.at('category')) }),
    ...(television && { television }),
    services: checkServices(entry, television, scope, review),
  } as AccessoryConfig;
}
