/** Keeps passwords and tokens in the preferences, encrypted with a key that the system's keychain holds. */
import { safeStorage } from "electron";
import type { Preferences } from "../documents/preferences";

const IS_LINUX = process.platform === "linux";
/** On Linux, Chromium starts with this what it has encrypted with a fixed key, for want of a keyring. */
const FIXED_KEY_MARK = "v10";

// Electron 41 may lack the forms that do not hold up the main thread.
const encrypt = async (text: string) => safeStorage.encryptStringAsync?.(text) ?? safeStorage.encryptString(text);
const decrypt = async (bytes: Buffer) =>
  (await safeStorage.decryptStringAsync?.(bytes))?.result ?? safeStorage.decryptString(bytes);

/** An account names the host, and the user or repository there, that a secret was typed for. */
export class Keychain {
  constructor(private readonly preferences: Preferences) {}

  /** Linux without a keyring could only disguise a secret, so there none is kept. */
  get isAvailable(): boolean {
    return !IS_LINUX || !["basic_text", "unknown"].includes(safeStorage.getSelectedStorageBackend());
  }

  has(account: string): boolean {
    return this.isAvailable && this.preferences.values.secrets?.[account] !== undefined;
  }

  /** Undefined also if the keychain is locked or has changed, so that the person is asked again. */
  async get(account: string): Promise<string | undefined> {
    if (!this.has(account)) return undefined;
    const text = await decrypt(Buffer.from(this.preferences.values.secrets?.[account] ?? "", "base64")).catch(() => "");
    // The account is encrypted too, so that moving an entry in the file cannot send its secret to another host.
    return text.startsWith(`${account}\n`) ? text.slice(account.length + 1) : undefined;
  }

  /** False if it could not be kept safely. */
  async set(account: string, secret: string): Promise<boolean> {
    const bytes = this.isAvailable ? await encrypt(`${account}\n${secret}`).catch(() => undefined) : undefined;
    if (!bytes || (IS_LINUX && bytes.toString("latin1").startsWith(FIXED_KEY_MARK))) return false;
    this.preferences.update({ secrets: { ...this.preferences.values.secrets, [account]: bytes.toString("base64") } });
    return true;
  }

  delete(account: string): void {
    const { [account]: _forgotten, ...secrets } = this.preferences.values.secrets ?? {};
    this.preferences.update({ secrets });
  }
}
