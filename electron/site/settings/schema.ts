/** Turns the text of `wedge.ini` into `Settings`, and reports each section or key that the file may not hold. */
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { domainToASCII } from "node:url";
import { FormatError } from "../../../shared/formats/reading/format-error";
import type { PublishSettings } from "../../../shared/ipc/publish";
import type { Credentials, Login } from "../../net/credentials";
import { type ConfigEntry, type ConfigSection, parseConfig } from "./config";
import { createInterpolator, DEFAULTS } from "./interpolation";

type SettingValues = Readonly<Record<string, string>>;

export const PUBLISH_KEYS = ["publish", "branch", "key", "hostKey", "insecure", "endpoint", "region"] as const;

/** It has a target, or publishes, or both. */
export interface Profile {
  readonly name: string;
  /** As the file gives it: absolute, relative to the outline's folder, or starting with `~`. */
  readonly target?: string;
  /** `target` as an absolute path. */
  readonly folder?: string;
  readonly publishing?: PublishSettings;
  readonly domain?: string;
  readonly values: SettingValues;
}

export interface Settings {
  readonly values: SettingValues;
  readonly profiles: readonly Profile[];
  /** By `host` or `host:port`, in lower case. */
  readonly hosts: Credentials;
  /** The absolute path of the file that `[server]` names as the site's database. */
  readonly database?: string;
}

/** A file that names no `version` has this one. */
const VERSION = "1";
const ANY = "any";

/** A path of the settings file is absolute, relative to the outline's folder, or starts with `~`. */
export const absolutePath = (folder: string, path: string): string =>
  resolve(folder, /^~(?:[/\\]|$)/.test(path) ? join(homedir(), path.slice(1)) : path);

export function readSettings(text: string, folder: string): { settings: Settings; faults: FormatError[] } {
  const { root, faults } = parseConfig(text);
  const isSound = faults.length === 0;
  const reader = new SettingsReader(folder);
  const settings = reader.read(root);
  // A line that could not be read makes others look wrong, so those are reported only once it is mended.
  const distinct = new Map((isSound ? reader.faults : faults).map((fault) => [fault.message, fault]));
  return { settings, faults: [...distinct.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}

class SettingsReader {
  readonly faults: FormatError[] = [];
  private readonly interpolate = createInterpolator();

  constructor(private readonly folder: string) {}

  read(root: ConfigSection): Settings {
    this.allow(root, ANY, ["values", "profiles", "hosts", "server"]);
    const version = root.entries.get("version");
    if (version && version.value !== VERSION) {
      this.fault(`this release of Wedge reads settings of version ${VERSION} only`, version);
    }
    const profiles = this.namedSections(root.sections.get("profiles"));
    const hosts = this.namedSections(root.sections.get("hosts"));
    return {
      values: this.values(root.sections.get("values")),
      profiles: profiles.map((section) => this.profile(section)),
      hosts: Object.fromEntries(hosts.map((section) => [this.hostName(section), this.credentials(section)])),
      ...this.server(root.sections.get("server")),
    };
  }

  /** A database that is given by an address is no file. */
  private server(section: ConfigSection | undefined): Pick<Settings, "database"> {
    if (!section) return {};
    this.allow(section, ["database"], []);
    const database = this.optional(section, "database");
    return database && !/^[a-z][a-z\d+]+:\/\//i.test(database) ? { database: absolutePath(this.folder, database) } : {};
  }

  private fault(reason: string, { line }: ConfigEntry | ConfigSection): void {
    this.faults.push(new FormatError(reason, line));
  }

  private allow(
    section: ConfigSection,
    keys: readonly string[] | typeof ANY,
    sections: readonly string[] | typeof ANY,
  ) {
    const place = section.parent ? markerOf(section) : "the file";
    for (const entry of section.entries.values()) {
      if (keys === ANY || keys.includes(entry.key)) continue;
      const known = keys.length > 0 ? `it takes ${keys.join(", ")}` : "it holds only sections, such as [[name]]";
      this.fault(`${place} has no setting "${entry.key}"; ${known}`, entry);
    }
    for (const inner of section.sections.values()) {
      if (sections === ANY || inner.name === DEFAULTS || sections.includes(inner.name)) continue;
      const known = sections.map((name) => markerOf({ name, depth: inner.depth })).join(", ");
      this.fault(`${place} has no section ${markerOf(inner)}${known && `; it takes ${known}`}`, inner);
    }
  }

  private namedSections(section: ConfigSection | undefined): ConfigSection[] {
    if (!section) return [];
    this.allow(section, [], ANY);
    return [...section.sections.values()].filter(({ name }) => name !== DEFAULTS);
  }

  private text(entry: ConfigEntry, section: ConfigSection): string | undefined {
    try {
      return this.interpolate(entry, section);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      // The message would show a part of the password.
      if (entry.key !== "password") this.faults.push(error);
      else this.fault("the password refers to a value that cannot be found; write $$ for a dollar sign", entry);
      return undefined;
    }
  }

  private optional(section: ConfigSection, key: string): string | undefined {
    const entry = section.entries.get(key);
    if (entry && typeof entry.value !== "string") this.fault(`"${key}" holds a comma, so it needs quotes`, entry);
    return entry && this.text(entry, section);
  }

  private required(section: ConfigSection, key: string): string {
    const entry = section.entries.get(key);
    const text = this.optional(section, key);
    if (!entry || text === "") this.fault(`${markerOf(section)} needs a ${key}`, entry ?? section);
    return text ?? "";
  }

  private values(section: ConfigSection | undefined): SettingValues {
    if (!section) return {};
    this.allow(section, ANY, []);
    const entries = [...section.entries.values()];
    return Object.fromEntries(entries.map((entry) => [entry.key, this.text(entry, section) ?? ""]));
  }

  private profile(section: ConfigSection): Profile {
    this.allow(section, ["target", "domain", ...PUBLISH_KEYS], ["values"]);
    const publishing = this.publishing(section);
    const target = publishing ? this.optional(section, "target") : this.required(section, "target");
    const domain = this.optional(section, "domain");
    const values = this.values(section.sections.get("values"));
    return {
      name: section.name,
      values,
      ...(target && { target, folder: absolutePath(this.folder, target) }),
      ...(domain && { domain }),
      ...(publishing && { publishing }),
    };
  }

  private publishing(section: ConfigSection): PublishSettings | undefined {
    const address = section.entries.get("publish");
    if (!address) return undefined;
    if (address.after.startsWith("#")) {
      this.fault("# starts a comment here; a git branch goes in a line of its own, such as branch = main", address);
    }
    const others = PUBLISH_KEYS.slice(1).map((key) => [key, this.optional(section, key)]);
    return { publish: this.required(section, "publish"), ...Object.fromEntries(others.filter(([, value]) => value)) };
  }

  private hostName(section: ConfigSection): string {
    const [, host, port = ""] = /^(\[[\da-f:.]+\]|[^\s/:@?#]+)(:\d+)?$/i.exec(section.name) ?? [];
    const ascii = host && domainToASCII(host);
    if (ascii) return ascii + port;
    this.fault(
      "a section of [hosts] is named by a host alone, such as [[example.com]] or [[example.com:8080]]",
      section,
    );
    return section.name;
  }

  private credentials(section: ConfigSection): Login {
    this.allow(section, ["user", "username", "password"], []);
    const user = this.required(section, section.entries.has("username") ? "username" : "user");
    return { user, password: this.optional(section, "password") ?? "" };
  }
}

const markerOf = ({ name, depth }: Pick<ConfigSection, "name" | "depth">) =>
  `${"[".repeat(depth)}${name}${"]".repeat(depth)}`;
