import { useEffect } from "react";

export const FIRST_PAGE = "README.md";

let current: string | undefined;

/** Says which page of the manual F1 opens while the caller is on screen. */
export function useHelpTopic(address: string | undefined): void {
  useEffect(() => {
    current = address;
    return () => void (current = undefined);
  }, [address]);
}

export function helpTopic(): string {
  return current ?? FIRST_PAGE;
}
