import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { signIn } from '../bridge/api.js';
import { signOutReason, tokenIn } from '../bridge/session.js';

export function SignIn(): VNode {
  const [typed, setTyped] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    void signIn(tokenIn(typed));
  };
  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <img src="icon.svg" alt="" />
        <h1>Sign in to your bridge</h1>
        <p class="muted">
          Run <code>hap-bridge status</code> on the bridge's machine. Open the link that it shows,
          or paste it here.
        </p>
        <label>
          Link or token
          <input
            type="password"
            autocomplete="current-password"
            required
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </label>
        <div role="alert">
          {signOutReason.value && <p class="note bad">{signOutReason.value}</p>}
        </div>
        <button type="submit" class="button primary">
          Sign in
        </button>
      </form>
    </main>
  );
}
