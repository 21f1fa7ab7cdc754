import {
  HeartPulse,
  House,
  LayoutGrid,
  LoaderCircle,
  LogOut,
  ScrollText,
  Thermometer,
  TriangleAlert,
  WifiOff,
  Wrench,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { link, status } from './bridge/connection.js';
import { may, signOut, token } from './bridge/session.js';
import type { BridgeStatus } from './bridge/shapes.js';
import { switchUnit, usesFahrenheit } from './model/temperature.js';
import { sentence } from './model/wording.js';
import { isSigningIn, viewPath } from './shell/address-bar.js';
import { Confirmation } from './shell/confirmation.js';
import { Notices } from './shell/notices.js';
import { AccessoriesView } from './views/accessories.js';
import { HealthView } from './views/health.js';
import { LogView } from './views/log.js';
import { PairingView } from './views/pairing.js';
import { SetupView } from './views/setup.js';
import { SignIn } from './views/sign-in.js';

const VIEWS = [
  { path: '', title: 'Accessories', icon: LayoutGrid, needs: 'view', View: AccessoriesView },
  { path: 'setup', title: 'Set up', icon: Wrench, needs: 'admin', View: SetupView },
  { path: 'pairing', title: 'Pairing', icon: House, needs: 'admin', View: PairingView },
  { path: 'health', title: 'Health', icon: HeartPulse, needs: 'admin', View: HealthView },
  { path: 'log', title: 'Log', icon: ScrollText, needs: 'admin', View: LogView },
] as const;

type View = (typeof VIEWS)[number];

const LINK_WORDS = { connecting: 'Connecting', live: 'Connected', lost: 'Not connected' };

export function App(): VNode | null {
  if (token.value) return <Shell />;
  return isSigningIn.value ? null : <SignIn />;
}

function Shell(): VNode {
  const view = allowedViews().find(({ path }) => path === viewPath.value.split('/')[0]) ?? VIEWS[0];
  const known = status.value;
  const name = known?.servers[0]?.name ?? 'hap-bridge';
  const otherUnit = usesFahrenheit.value ? '°C' : '°F';
  useAnnouncement(view, name);
  return (
    <div class="shell">
      <header class="side">
        <div class="brand">
          <img src="icon.svg" alt="" />
          <div>
            <strong>{name}</strong>
            <span class={`link-state ${link.value}`}>{LINK_WORDS[link.value]}</span>
          </div>
        </div>
        <Navigation current={view} status={known} />
        <div class="side-buttons">
          <button type="button" aria-label={`Show ${otherUnit}`} onClick={switchUnit}>
            <Thermometer />
            <span>
              <span class="optional">Show </span>
              {otherUnit}
            </span>
          </button>
          <button type="button" onClick={() => signOut()}>
            <LogOut />
            <span>Sign out</span>
          </button>
        </div>
      </header>
      <main>
        <Banners
          isConfigBroken={Boolean(known?.configError) && view.path !== 'health'}
          webError={known?.web?.error}
        />
        {known ? <view.View status={known} /> : <LoaderCircle class="spinner waiting" />}
      </main>
      <Confirmation />
      <Notices />
    </div>
  );
}

function allowedViews(): View[] {
  return VIEWS.filter(({ needs }) => may(needs));
}

/** Sets the title and moves the focus when the view changes, for screen readers. */
function useAnnouncement(view: View, name: string): void {
  const shown = useRef(view);
  useEffect(() => {
    document.title = `${view.title} · ${name}`;
    if (shown.current !== view) document.querySelector('h1')?.focus({ preventScroll: true });
    shown.current = view;
  }, [view, name]);
}

function Navigation({ current, status }: { current: View; status?: BridgeStatus }): VNode | null {
  const views = allowedViews();
  if (views.length < 2) return null;
  return (
    <nav aria-label="Views">
      {views.map(({ path, title, icon: Icon }) => (
        <a key={path} href={`#/${path}`} aria-current={path === current.path ? 'page' : undefined}>
          <Icon />
          {title}
          {status && needsAttention(path, status) && (
            <span class="dot" role="img" aria-label="needs attention" />
          )}
        </a>
      ))}
    </nav>
  );
}

function needsAttention(path: View['path'], status: BridgeStatus): boolean {
  const { servers, serverFailures, configError, sources } = status;
  if (path === 'pairing') return servers.some(({ paired }) => !paired) || serverFailures.length > 0;
  return path === 'health' && (!!configError || sources.some(({ state }) => state === 'down'));
}

function Banners(props: { isConfigBroken: boolean; webError: string | undefined }): VNode {
  const { isConfigBroken, webError } = props;
  return (
    <div class="banners" role="alert">
      {link.value === 'lost' && (
        <p class="banner bad">
          <WifiOff />
          <span>
            <strong>The connection to the bridge is lost.</strong> What you see may be out of date.
            Trying again…
          </span>
        </p>
      )}
      {webError && (
        <p class="banner warning">
          <TriangleAlert />
          <span>
            <strong>The page stays at this address.</strong> {sentence(webError)}.
          </span>
        </p>
      )}
      {isConfigBroken && (
        <p class="banner warning">
          <TriangleAlert />
          <span>
            <strong>The saved config is not in effect.</strong>
          </span>
          <a class="banner-link" href="#/health">
            See why
          </a>
        </p>
      )}
    </div>
  );
}
