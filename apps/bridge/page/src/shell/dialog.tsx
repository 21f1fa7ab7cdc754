import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  readonly label: string;
  readonly class: string;
  readonly tint?: string;
  readonly children: ComponentChildren;
  /** `answer` is the value of the button that closed it. */
  onClose(answer: string): void;
}

/** The browser keeps the focus inside, closes it on Escape, and then puts the focus back. */
export function Dialog({ label, class: name, tint, children, onClose }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.setAttribute('closedby', 'any');
    dialog.current?.showModal();
  }, []);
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
