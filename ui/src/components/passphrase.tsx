import { useState, type ReactNode } from "react";

import { refusal } from "../desk/call";
import { TextField } from "./FormDialog";

/** Two boxes for a new passphrase. `read` gives it, or null if both are empty, and refuses if they differ. */
export function useNewPassphrase(): { fields: ReactNode; read: () => string | null } {
  const [[first, second], setTyped] = useState(["", ""]);
  const fields = (
    <div className="fields">
      <TextField
        type="password"
        label="New passphrase"
        hint="At least 10 characters. It cannot be recovered."
        value={first}
        onChange={(text) => setTyped([text, second])}
      />
      <TextField type="password" label="The same again" value={second} onChange={(text) => setTyped([first, text])} />
    </div>
  );
  const read = (): string | null => {
    if (first === second) return first || null;
    throw refusal("The two passphrases differ.", "Type both again.");
  };
  return { fields, read };
}
