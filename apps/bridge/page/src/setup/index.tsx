// Everything that edits the config. It is loaded when its view is first opened.
import { Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { accessories } from '../bridge/home.js';
import type { BridgeStatus, ConfigData } from '../bridge/shapes.js';
import { viewPath } from '../shell/address-bar.js';
import { Action, Heading } from '../shell/parts.js';
import { useFetched } from '../shell/use-fetched.js';
import { AccessoriesTab } from './accessories.js';
import { saves, undo } from './config.js';
import { FoundTab } from './found.js';
import { mappingOf } from './json.js';
import { PluginsTab } from './plugins.js';
import { TextTab } from './text.js';
import { TokensTab } from './tokens.js';

/** The file may be changed elsewhere in ways that the bridge does not announce, such as a comment. */
const REFRESH_MS = 5000;

const TABS = [
  { path: 'setup', title: 'Accessories', Tab: AccessoriesTab },
  { path: 'setup/found', title: 'Found devices', Tab: FoundTab },
  { path: 'setup/plugins', title: 'Plugins', Tab: PluginsTab },
  { path: 'setup/tokens', title: 'Tokens', Tab: TokensTab },
  { path: 'setup/text', title: 'Config text', Tab: TextTab },
] as const;

export function Setup({ status }: { readonly status: BridgeStatus }): VNode {
  const tab = TABS.find(({ path }) => path === viewPath.value) ?? TABS[0];
  const version = useMemo(() => ({}), [saves.value, accessories.value, status.configError]);
  const { data: file, failure } = useFetched<ConfigData>('config/data', version, REFRESH_MS);
  const config = useMemo(() => mappingOf(file?.data), [file?.etag]);
  const isUnparsed = file !== undefined && file.data === undefined && tab.Tab !== TextTab;
  return (
    <>
      <Heading title="Set up" detail={`Changes are saved to ${status.configFile}`}>
        {file?.canUndo && (
          <Action icon={Undo2} run={undo}>
            Undo last change
          </Action>
        )}
      </Heading>
      <nav class="chips" aria-label="Setup">
        {TABS.map(({ path, title }) => (
          <a key={path} href={`#/${path}`} aria-current={path === tab.path ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      {failure && <p class="banner bad">{failure}</p>}
      {isUnparsed && (
        <p class="banner warning">
          The file has a mistake that must first be corrected under Config text.
        </p>
      )}
      {file && !isUnparsed && <tab.Tab config={config} etag={file.etag} status={status} />}
    </>
  );
}
