import { useState, type ReactNode } from "react";

interface Props {
  /** The answer that is looked for. */
  what: string;
  /** Given an address as typed, such as `B7`. */
  onPick: (address: string) => void;
  onCancel: () => void;
}

/** Says that a click on the sheet will choose a cell, and takes an address from the keyboard. */
export function PointAt({ what, onPick, onCancel }: Props): ReactNode {
  const [address, setAddress] = useState("");
  const isAddress = /^[a-z]{1,3}[1-9]\d*$/i.test(address.trim());
  return (
    <form
      className="row banner"
      onSubmit={(event) => {
        event.preventDefault();
        onPick(address.trim().toUpperCase());
      }}
    >
      <span className="grow" role="status">
        Click the cell that has <strong>{what}</strong>, or type its address.
      </span>
      <input aria-label="Cell address" size={6} value={address} onChange={(event) => setAddress(event.target.value)} />
      <button disabled={!isAddress}>Use cell</button>
      <button type="button" onClick={onCancel}>
        Never mind
      </button>
    </form>
  );
}
