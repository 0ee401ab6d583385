/** The banner that asks whether an outline may load from the network, once its preview has been refused something. */

import { request } from "../ipc/bridge";
import { sessionOf, useSession } from "../site/session";
import { Banner } from "../ui/banner";
import { Button } from "../ui/button";
import type { Tab } from "../workspace/tabs";
import { reloadPreview } from "./refresh";

const NAMED_HOSTS = 3;

export async function allowNetwork(tab: Tab, allow: boolean): Promise<void> {
  await request("site:allow-network", { id: tab.id, allow });
  sessionOf(tab).setState({ refusedHosts: [], isBannerDismissed: false });
  reloadPreview(tab);
}

function listOf(hosts: readonly string[]): string {
  const named = hosts.filter(Boolean).slice(0, NAMED_HOSTS);
  return new Intl.ListFormat("en").format(named.length < hosts.length ? [...named, "other sites"] : named);
}

export function NetworkBanner({ tab }: { tab: Tab }) {
  const hosts = useSession(tab, (state) => state.refusedHosts);
  const isSettled = useSession(tab, (state) => state.isBannerDismissed || state.preview?.allowsNetwork);
  if (hosts.length === 0 || isSettled) return null;
  return (
    <Banner
      actions={<Button onClick={() => allowNetwork(tab, true)}>Allow Network</Button>}
      onDismiss={() => sessionOf(tab).setState({ isBannerDismissed: true })}
    >
      This outline wants to load from <strong>{listOf(hosts)}</strong>. Allow it only if you trust its author.
    </Banner>
  );
}
