// A plugin gets the host's own instances of these, whatever it has installed. They are handed over
// as objects, since a bundled bridge has no file of that name to point at.
import Module from 'node:module';
import * as model from '@hapstack/accessory-model';
import * as adaptiveLighting from '@hapstack/accessory-model/adaptive-lighting';
import * as button from '@hapstack/accessory-model/button';
import * as color from '@hapstack/accessory-model/color';
import * as data from '@hapstack/accessory-model/data';
import * as link from '@hapstack/accessory-model/link';
import * as serving from '@hapstack/accessory-model/serving';
import * as television from '@hapstack/accessory-model/television';
import * as tlv8 from '@hapstack/tlv8';
import * as pixels from '../../../pixels/index.js';
import { initialize, resolve } from './resolve-hook.js';

export const SHARED_MODULES: ReadonlyMap<string, object> = new Map<string, object>([
  ['@hapstack/accessory-model', model],
  ['@hapstack/accessory-model/adaptive-lighting', adaptiveLighting],
  ['@hapstack/accessory-model/button', button],
  ['@hapstack/accessory-model/color', color],
  ['@hapstack/accessory-model/data', data],
  ['@hapstack/accessory-model/link', link],
  ['@hapstack/accessory-model/serving', serving],
  ['@hapstack/accessory-model/television', television],
  ['@hapstack/bridge/pixels', pixels],
  ['@hapstack/bridge/plugin', {}],
  ['@hapstack/tlv8', tlv8],
]);

const REGISTRY = 'hapstack.bridge.shared-modules';

interface Loader {
  _load(request: string, ...rest: unknown[]): unknown;
  registerHooks?(hooks: { resolve: typeof resolve }): unknown;
}

export function shareModules(): void {
  Object.defineProperty(globalThis, Symbol.for(REGISTRY), { value: SHARED_MODULES });
  const urls = new Map([...SHARED_MODULES].map(([name, module]) => [name, urlOf(name, module)]));
  const loader = Module as unknown as Loader;
  if (loader.registerHooks) {
    initialize(urls);
    loader.registerHooks({ resolve });
  } else {
    Module.register('./resolve-hook.js', { parentURL: import.meta.url, data: urls });
  }
  // `require` cannot load a data URL, and on Node 20 it has no hook.
  const load = loader._load;
  loader._load = (request, ...rest) =>
    SHARED_MODULES.get(request) ?? load.call(loader, request, ...rest);
}

function urlOf(name: string, module: object): string {
  const source = `const shared = globalThis[Symbol.for('${REGISTRY}')].get('${name}');
    export const { ${Object.keys(module).join()} } = shared;`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}
