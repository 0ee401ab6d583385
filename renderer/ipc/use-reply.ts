import { useEffect, useState } from "react";
import { messageOf } from "../../shared/errors";

interface ReplyState<Value> {
  readonly value?: Value;
  readonly failure?: string;
}

/** Asks at first, and again whenever `occasion` changes. The last reply stays until the next has come. */
export function useReply<Value>(ask: () => Promise<Value>, dependency: unknown): ReplyState<Value> {
  const [reply, setReply] = useState<ReplyState<Value>>({});
  // `occasion` stands for all that `ask` depends on.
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
