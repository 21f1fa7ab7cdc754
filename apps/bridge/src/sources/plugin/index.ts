import { RunningPlugin } from '../../plugin-host/running-plugin.js';
import type { Source, SourceContext } from '../../source.js';
import type { PluginConfig } from './schema.js';

export function open(context: SourceContext, config: PluginConfig): Source {
  const { module, options = {}, ...launch } = config;
  const program = 'sources/plugin/child/main.js';
  return new RunningPlugin(context, { ...launch, program, settings: () => ({ module, options }) });
}
