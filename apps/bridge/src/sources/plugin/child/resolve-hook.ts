// Node's module hook in a plugin's process. Before Node 22.15 it runs in a thread of its own.
import type { ResolveHook } from 'node:module';

/** Begins a specifier that goes on with a name and the URL to look it up from, as JSON. */
export const LOOK_UP = 'hap-bridge-look-up:';

let shared: ReadonlyMap<string, string> = new Map();

/** Takes the URL of each module that the host shares with the plugin. */
export function initialize(urls: ReadonlyMap<string, string>): void {
  shared = urls;
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const url = shared.get(specifier);
  if (url) return { url, shortCircuit: true };
  if (!specifier.startsWith(LOOK_UP)) return next(specifier, context);
  const [name, parentURL] = JSON.parse(specifier.slice(LOOK_UP.length));
  return next(name, { ...context, parentURL });
};
