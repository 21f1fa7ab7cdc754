// Each open dialog has an entry in the browser's history, so that Back closes it.

const open: HTMLDialogElement[] = [];
/** `history.go` takes effect later, and no entry may be added until it has. */
let isGoingBack = false;

const entries = (): number => history.state?.dialogs ?? 0;

// A reload keeps the entry's state, but not its dialogs.
history.replaceState(null, '');

addEventListener('popstate', () => {
  if (!isGoingBack) for (const dialog of open.splice(entries()).reverse()) dialog.close();
  isGoingBack = false;
  matchHistory();
});

/** Gives the function to call when the dialog has gone. */
export function closeOnBack(dialog: HTMLDialogElement): () => void {
  open.push(dialog);
  matchHistory();
  return () => {
    if (open.includes(dialog)) open.splice(open.indexOf(dialog), 1);
    matchHistory();
  };
}

function matchHistory(): void {
  if (isGoingBack) return;
  while (entries() < open.length) history.pushState({ dialogs: entries() + 1 }, '');
  if (entries() === open.length) return;
  isGoingBack = true;
  history.go(open.length - entries());
}
