import { X } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { closeOnBack } from './back-button.js';
import { Notices } from './notices.js';

interface Props {
  readonly label: string;
  readonly class: string;
  readonly tint?: string;
  /** A form must not be lost to a stray tap beside it. */
  readonly isForm?: boolean;
  readonly children: ComponentChildren;
  /** `answer` is the value of the button that closed it. */
  onClose(answer: string): void;
}

/** The browser keeps the focus inside, closes it on Escape, and then puts the focus back. */
export function Dialog({ label, class: name, tint, isForm, children, onClose }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current as HTMLDialogElement;
    element.setAttribute('closedby', isForm ? 'closerequest' : 'any');
    element.showModal();
    return closeOnBack(element);
  }, [isForm]);
  return (
    <dialog
      ref={dialog}
      class={name}
      data-tint={tint}
      aria-label={label}
      onClose={({ currentTarget }) => onClose(currentTarget.returnValue)}
    >
      {children}
    </dialog>
  );
}

/** A dialog with a title and a close button. */
export function Sheet(props: Omit<Props, 'class'> & { readonly detail?: VNode | string }): VNode {
  const { label, detail, children } = props;
  return (
    <Dialog {...props} class="sheet">
      <header>
        <div>
          <h2>{label}</h2>
          {detail && <p class="muted">{detail}</p>}
        </div>
        <form method="dialog">
          <button type="submit" class="icon-button" aria-label="Close">
            <X />
          </button>
        </form>
      </header>
      {children}
      <Notices />
    </Dialog>
  );
}
