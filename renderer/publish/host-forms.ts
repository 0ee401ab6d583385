/** The form for each kind of host: its fields, where each value comes from, and the profile that they make. */
import type { PublishSettings } from "../../shared/ipc/publish";

/** What has been typed, by the field's name. */
export type FormValues = Readonly<Record<string, string>>;

export interface FormField {
  readonly name: string;
  readonly label: string;
  /** Where the value comes from. `[words](address)` in it is a link. */
  readonly help: string;
  readonly placeholder?: string;
  readonly isOptional?: boolean;
  /** The values of a menu, each with its label. The first is chosen at the start. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly isShown?: (values: FormValues) => boolean;
}

interface HostForm {
  readonly label: string;
  /** Fields in one inner list share a row. The one named `secret` is hidden as it is typed, and never written. */
  readonly rows: readonly (readonly FormField[])[];
  toSettings(values: FormValues): PublishSettings;
  /** The values that might make these settings. */
  valuesOf(settings: PublishSettings, url: URL): FormValues;
  /** The address that the host gives such a site. */
  siteUrl?(values: FormValues): string | undefined;
}

const decoded = (text: string): string => {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
};
const encodedPath = (path: string) => path.split("/").map(encodeURIComponent).join("/");
const withoutSlashes = (path: string) => path.replace(/^\/+|\/+$/g, "");

/** The owner and the name, from `kim/blog` or from any address of the repository. */
function repositoryIn({ repository = "" }: FormValues): [string, string] | undefined {
  const path = repository.trim().replace(/^(?:\w+:\/\/)?(?:[^@/]+@)?(?:www\.)?github\.com[:/]/i, "");
  const [, owner, name] = /^\/?([\w-]+)\/([\w.-]+?)(?:\.git)?(?:[/?#].*)?$/.exec(path) ?? [];
  return owner && name ? [owner, name] : undefined;
}

const github: HostForm = {
  label: "GitHub Pages",
  rows: [
    [
      {
        name: "repository",
        label: "Repository",
        placeholder: "kim/blog",
        help: "Make an empty public one at [github.com/new](https://github.com/new), and paste its address here.",
      },
    ],
    [
      {
        name: "secret",
        label: "Access token",
        help: "[Make a token](https://github.com/settings/personal-access-tokens/new) for that repository, with Contents set to Read and write.",
      },
    ],
  ],
  toSettings(values) {
    const repository = repositoryIn(values);
    if (!repository) throw new Error("Give the repository as its address, or as your user name, a slash and its name.");
    return { publish: `git+https://github.com/${repository.join("/")}.git` };
  },
  valuesOf: (_settings, url) => ({ repository: withoutSlashes(url.pathname).replace(/\.git$/, "") }),
  siteUrl(values) {
    const [owner, name] = repositoryIn(values) ?? [];
    const home = `${owner?.toLowerCase()}.github.io`;
    return name && (name.toLowerCase() === home ? `https://${home}/` : `https://${home}/${name}/`);
  },
};

/** The site's name, from that or from its address on the web or in Netlify's own pages. */
const netlifySiteIn = ({ site = "" }: FormValues) =>
  site
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\/(app\.netlify\.com\/(sites|projects)\/)?/, "")
    .replace(/(\.netlify\.app)?(\/.*)?$/, "");

const netlify: HostForm = {
  label: "Netlify",
  rows: [
    [
      {
        name: "site",
        label: "Site name",
        placeholder: "kims-blog",
        help: "The part before .netlify.app. Wedge offers to create the site if you have none of that name.",
      },
    ],
    [
      {
        name: "secret",
        label: "Access token",
        help: "Make one in Netlify under [User settings > Applications](https://app.netlify.com/user/applications#personal-access-tokens).",
      },
    ],
  ],
  toSettings: (values) => ({ publish: `netlify://${netlifySiteIn(values)}` }),
  valuesOf: (_settings, url) => ({ site: url.host }),
  siteUrl(values) {
    const site = netlifySiteIn(values);
    if (!site || /^[\da-f-]{36}$/.test(site)) return undefined;
    return `https://${site.includes(".") ? site : `${site}.netlify.app`}/`;
  },
};

const isSftp = ({ protocol }: FormValues) => protocol !== "ftps";

const webHost: HostForm = {
  label: "Web host",
  rows: [
    [
      {
        name: "server",
        label: "Server",
        placeholder: "example.com",
        help: "From your host's welcome mail. A port follows a colon.",
      },
      {
        name: "protocol",
        label: "Connection",
        choices: { sftp: "SFTP (SSH)", ftps: "FTPS (FTP with TLS)" },
        help: "Your host says which it offers.",
      },
    ],
    [
      { name: "user", label: "User name", help: "That of your SFTP or FTP account." },
      { name: "secret", label: "Password", isOptional: true, help: "That account's, or your key's passphrase." },
    ],
    [
      {
        name: "folder",
        label: "Folder",
        help: "Such as public_html, /var/www, or ~ for your home folder.",
      },
      {
        name: "key",
        label: "Key file",
        placeholder: "~/.ssh/id_ed25519",
        isOptional: true,
        isShown: isSftp,
        help: "Only if you log in with an SSH key.",
      },
    ],
  ],
  toSettings(values) {
    const { server = "", user = "", folder = "", key } = values;
    const host = server.replace(/^\w+:\/\//, "").replace(/\/+$/, "");
    if (/[@/\s]/.test(host))
      throw new Error("Give the server's name alone. The user and the folder have their own fields.");
    const path = folder.startsWith("/") ? folder : `/~/${folder.replace(/^~\/?/, "")}`;
    const publish = `${isSftp(values) ? "sftp" : "ftps"}://${encodeURIComponent(user)}@${host}${encodedPath(path)}`;
    return { publish, key: isSftp(values) ? key : undefined };
  },
  valuesOf: ({ key = "" }, url) => ({
    protocol: url.protocol.slice(0, -1),
    server: url.host,
    user: decoded(url.username),
    folder: decoded(url.pathname).replace(/^\/~\//, "") || "~",
    key,
  }),
};

const s3: HostForm = {
  label: "S3",
  rows: [
    [
      { name: "bucket", label: "Bucket", help: "Its name in your service's console." },
      { name: "prefix", label: "Folder", isOptional: true, help: "Only if the site is not at the bucket's top." },
    ],
    [
      { name: "region", label: "Region", placeholder: "us-east-1", isOptional: true, help: "Shown beside the bucket." },
      {
        name: "endpoint",
        label: "Endpoint",
        placeholder: "https://…",
        isOptional: true,
        help: "Only for a service other than Amazon's.",
      },
    ],
    [
      {
        name: "accessKey",
        label: "Access key ID",
        isOptional: true,
        help: "Of a key that may list, read, write and delete.",
      },
      { name: "secret", label: "Secret access key", isOptional: true, help: "Shown once, when the key is made." },
    ],
  ],
  toSettings({ bucket = "", prefix = "", accessKey, region, endpoint }) {
    const place = withoutSlashes(`${bucket.replace(/^s3:\/\//, "")}/${encodedPath(withoutSlashes(prefix))}`);
    const publish = `s3://${accessKey ? `${encodeURIComponent(accessKey)}@` : ""}${place}`;
    return { publish, region, endpoint: endpoint?.replace(/^(?!\w+:\/\/)(?=.)/, "https://") };
  },
  valuesOf: ({ region = "", endpoint = "" }, url) => ({
    bucket: url.host,
    prefix: decoded(withoutSlashes(url.pathname)),
    accessKey: decoded(url.username),
    region,
    endpoint,
  }),
};

const addressStarts = (pattern: RegExp) => (values: FormValues) => pattern.test(values.publish ?? "");

/** It has a field for every key of a profile, so it can show any. */
const other: HostForm = {
  label: "Other",
  rows: [
    [
      {
        name: "publish",
        label: "Address",
        placeholder: "git+https://codeberg.org/kim/pages.git",
        help: "For GitLab, Codeberg or Cloudflare Pages, put git+ before the repository's address.",
      },
    ],
    [
      {
        name: "secret",
        label: "Password or token",
        isOptional: true,
        help: "From your account's settings on that service.",
      },
    ],
    // These come and go as the address is typed, so they stand last, where they can take no other field's place.
    [
      {
        name: "branch",
        label: "Branch",
        placeholder: "gh-pages",
        isOptional: true,
        isShown: addressStarts(/^(git|http)/),
        help: "The one that your service publishes.",
      },
      {
        name: "key",
        label: "Key file",
        isOptional: true,
        isShown: addressStarts(/^(sftp|git\+ssh)/),
        help: "Only if you log in with an SSH key.",
      },
      {
        name: "endpoint",
        label: "Endpoint",
        isOptional: true,
        isShown: addressStarts(/^(s3|netlify)/),
        help: "The address of the service's API.",
      },
      {
        name: "region",
        label: "Region",
        isOptional: true,
        isShown: addressStarts(/^s3/),
        help: "Shown beside the bucket.",
      },
      {
        name: "insecure",
        label: "Without encryption",
        choices: { "": "Refuse", yes: "Allow" },
        isOptional: true,
        isShown: ({ publish, endpoint }) => /^(ftp|(git\+)?http):/.test(publish ?? "") || /^http:/.test(endpoint ?? ""),
        help: "Others on the network could read your password.",
      },
    ],
  ],
  toSettings: ({ publish = "", branch, key, endpoint, region, insecure }) => ({
    publish: publish.replace(/^(?=https?:)/, "git+"),
    ...{ branch, key, endpoint, region, insecure },
  }),
  valuesOf: (settings) => Object.fromEntries(filled(settings)),
};

export const HOST_FORMS = { github, netlify, webHost, s3, other };
export type HostKind = keyof typeof HOST_FORMS;
export const HOST_KINDS = Object.keys(HOST_FORMS) as HostKind[];

export const shownRows = (kind: HostKind, values: FormValues): FormField[][] =>
  HOST_FORMS[kind].rows
    .map((row) => row.filter(({ isShown }) => isShown?.(values) ?? true))
    .filter((row) => row.length > 0);

/** The keys that have a value, in a fixed order. */
const filled = (settings: PublishSettings) =>
  Object.entries(settings)
    .flatMap(([key, value]) => (value ? [[key, value] as const] : []))
    .sort();

/** The profile that the fields on show make. Throws, with what to change, if they make none. */
export function settingsFrom(kind: HostKind, values: FormValues): PublishSettings {
  const fields = shownRows(kind, values)
    .flat()
    .filter(({ name }) => name !== "secret");
  const typed = Object.fromEntries(fields.map(({ name }) => [name, values[name]?.trim() ?? ""]));
  const missing = fields.find(({ name, isOptional, choices }) => !isOptional && !choices && !typed[name]);
  if (missing) throw new Error(`Fill in "${missing.label}" first.`);
  const misplaced = fields.find(({ name }) => name !== "user" && typed[name] && typed[name] === values.secret?.trim());
  if (misplaced) throw new Error(`"${misplaced.label}" holds your password or token. Take it out of there.`);
  const settings = HOST_FORMS[kind].toSettings(typed);
  return { publish: settings.publish, ...Object.fromEntries(filled(settings)) };
}

/** The simplest form that gives these settings back exactly, so that no form hides a part of them. */
export function formFor({ hostKey: _notAsked, ...settings }: PublishSettings): { kind: HostKind; values: FormValues } {
  for (const kind of HOST_KINDS) {
    try {
      const values = HOST_FORMS[kind].valuesOf(settings, new URL(settings.publish));
      if (String(filled(settingsFrom(kind, values))) === String(filled(settings))) return { kind, values };
    } catch {
      // This form cannot hold them.
    }
  }
  return { kind: "other", values: Object.fromEntries(filled(settings)) };
}

/** The host that would be contacted. For a bucket or a Netlify site it comes after that one's name. */
export function hostOf({ publish, endpoint }: PublishSettings): string {
  const url = URL.canParse(publish) ? new URL(publish) : undefined;
  if (!url) return "an unreadable address";
  const service = { "netlify:": "Netlify", "s3:": "S3" }[url.protocol];
  if (!service) return url.host || "this computer";
  return `${url.host} on ${endpoint && URL.canParse(endpoint) ? new URL(endpoint).host : service}`;
}

/** The host with the folder, or with the repository and its branch. A password that was wrongly put there is left out. */
export function placeOf(settings: PublishSettings): string {
  const path = URL.canParse(settings.publish) ? decoded(new URL(settings.publish).pathname) : "";
  const parts = [
    hostOf(settings),
    path.replace(/^\/(?=~)|\.git$|^\/$/g, ""),
    settings.branch && `branch ${settings.branch}`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** Where the owner of a repository on GitHub switches its site on. */
export function pagesSettingsUrl({ publish }: PublishSettings): string | undefined {
  const repository = publish.includes("github.com")
    ? repositoryIn({ repository: publish.replace(/^git\+/, "") })
    : undefined;
  return repository && `https://github.com/${repository.join("/")}/settings/pages`;
}
