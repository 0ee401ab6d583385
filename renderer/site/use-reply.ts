import { useEffect, useState } from "react";
import { messageOf } from "../../shared/errors";

interface Reply<Value> {
  readonly value?: Value;
  readonly failure?: string;
}

/** Asks at first, and again whenever `occasion` changes. The last reply stays until the next has come. */
export function useReply<Value>(ask: () => Promise<Value>, occasion: unknown): Reply<Value> {
  const [reply, setReply] = useState<Reply<Value>>({});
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
  }, [occasion]);
  return reply;
}
