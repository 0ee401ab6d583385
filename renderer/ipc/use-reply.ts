/** A React hook that shows the reply to a request to the main process. */

import { useEffect, useState } from "react";
import { messageOf } from "../../shared/errors";

interface ReplyState<Value> {
  readonly value?: Value;
  readonly failure?: string;
}

/** Calls `ask` on mounting, and again whenever `dependency` changes. The last reply stays until the next has come. */
export function useReply<Value>(ask: () => Promise<Value>, dependency: unknown): ReplyState<Value> {
  const [reply, setReply] = useState<ReplyState<Value>>({});
  // `ask` is a new function at each render, so the caller names what it depends on.
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (value) => isWanted && setReply({ value }),
      (error) => isWanted && setReply({ failure: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [dependency]);
  return reply;
}
