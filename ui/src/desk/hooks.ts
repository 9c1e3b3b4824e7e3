import {
  QueryClient,
  keepPreviousData,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from "@tanstack/react-query";

import { toastProblem } from "../components/toasts";
import { call, type Args, type Name, type Result } from "./call";

// "always" keeps everything running on a laptop that reports having no network.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { networkMode: "always", retry: false, gcTime: 0, staleTime: Infinity },
    mutations: { networkMode: "always" },
  },
});

/** Reads from the desk, and again after every change. The last answer stays on screen while the next is fetched. */
export function useDesk<N extends Name>(name: N, args: Args<N>, enabled = true): UseQueryResult<Result<N>> {
  const placeholderData = keepPreviousData as never;
  return useQuery({ queryKey: [name, args], queryFn: () => call(name, args), placeholderData, enabled });
}

/** The sign of the round's currency, for a heading. */
export function useSign(): string {
  return useDesk("terms", {}).data?.locale.currency.sign ?? "";
}

/** The unit that the round's need is measured in. */
export function useNeedUnit(): string {
  return useDesk("terms", {}).data?.need_unit ?? "";
}

/** Runs something that may change the round, then refreshes the screen. The caller shows any refusal. */
export function useAction<Input = void, Output = unknown>(
  action: (input: Input) => Promise<Output>,
): UseMutationResult<Output, Error, Input> {
  return useMutation({ mutationFn: action, onSuccess: () => queryClient.invalidateQueries() });
}

/** An action for a button, whose refusal appears as a toast. */
export function useCommand<Input = void>(action: (input: Input) => Promise<unknown>): (input: Input) => void {
  const { mutate } = useAction(action);
  return (input) => mutate(input, { onError: toastProblem });
}
