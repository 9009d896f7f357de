import { useEffect, useRef, type ReactNode } from 'react';

interface ModalProps {
  title: string;
  /** For a table with many columns. */
  wide?: boolean;
  /** They stand before the button that closes it. */
  buttons?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/** A dialog that shows something, and asks for nothing. */
export function Modal({ title, wide, buttons, onClose, children }: ModalProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog
      ref={dialog}
      className={wide ? 'modal broad' : 'modal'}
      aria-label={title}
      onClose={onClose}
    >
      <h2>{title}</h2>
      {children}
      <div className="buttons">
        {buttons}
        <button onClick={() => dialog.current!.close()}>Close</button>
      </div>
    </dialog>
  );
}
