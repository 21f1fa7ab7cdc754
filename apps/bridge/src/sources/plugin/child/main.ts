// The program in which a plugin of the config's `plugins` runs.
import { runPlugin } from '../../../plugin-host/child/run.js';
import { loadPlugin } from './load.js';
import { shareModules } from './shared-modules.js';

shareModules();
runPlugin(async ({ module, options }: { module: string; options: unknown }, host) => {
  const plugin = await loadPlugin(module);
  return () => host.run(plugin, options);
});
