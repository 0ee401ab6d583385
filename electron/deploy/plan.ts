/**
 * Decides what to send to a host and what to remove from it. Every kind of host uses this one plan. It only compares
 * lists, and refuses if going on would harm a file that Wedge did not put there.
 */
import { isPageFile } from "../../shared/ipc/publish";
import { isAllowedName, UNFINISHED } from "../export/manifest";
import { caseFolded, foldersAbove } from "../files/paths";
import { NeedsAnswer } from "./faults";
import type { PublishRecord } from "./record";

const NAMED_FILES = 10;
/** Stands for the tag of a file that somebody has changed at the far end. No host lists a file with it. */
const EDITED = "edited";

/** What is to be sent: a file on this machine, or bytes. */
export type Content = Buffer | { readonly path: string; readonly size: number };

/** One file of the site. */
export interface LocalFile {
  /** Its path in the site. */
  readonly name: string;
  readonly digest: string;
  readonly content: Content;
  /** It is left out, with no complaint, if somebody else's file has its name. */
  readonly yields?: boolean;
}

/** Something that the host lists inside the site's folder. */
export interface RemoteEntry {
  /** `other` is a link, or anything else that is never followed or looked into. */
  readonly kind: "file" | "folder" | "other";
  /** It changes when the file does: a checksum if the host lists one, and otherwise the size. */
  readonly tag: string;
  /** The file is newer than the record, so it has changed whatever its tag says. */
  readonly isTouched?: boolean;
}

export interface FarEnd {
  /** By path in the site. A host without real folders lists none. */
  readonly entries: ReadonlyMap<string, RemoteEntry>;
  readonly record: PublishRecord;
  /** A run that was cut off has left temporary files, which carrying out any plan removes. */
  readonly hasLeftovers?: boolean;
}

export interface PlanOptions {
  readonly force?: boolean;
  /** Removes only what is in the way, for when the outline may be incomplete. */
  readonly keepStale?: boolean;
  /** Whether the entry is certain to hold the file's content. It is asked when the record does not tell. */
  readonly holds?: (file: LocalFile, entry: RemoteEntry) => boolean;
  /** Names that are never removed. */
  readonly permanent?: readonly string[];
}

export interface Plan {
  readonly added: readonly LocalFile[];
  readonly changed: readonly LocalFile[];
  readonly unchanged: number;
  readonly removed: readonly string[];
  /** Those of the removed files that hold a name which the site needs, and so must go first. */
  readonly inTheWay: ReadonlySet<string>;
  /** Files that the site no longer has, left in place because somebody changed them. */
  readonly spared: readonly string[];
  /** The folders that hold Wedge's files afterwards. */
  readonly folders: ReadonlySet<string>;
  /** Wedge's folders that the site no longer needs. Each is removed if it ends up empty. */
  readonly staleFolders: readonly string[];
  /** The record while the work goes on. It claims what is to be sent, and still holds what is to be removed. */
  readonly record: PublishRecord;
  /** Neither a file nor the record has to change. */
  readonly isEmpty: boolean;
}

export const sizeOf = (content: Content): number => (Buffer.isBuffer(content) ? content.length : content.size);

/** Compares the site with the far end, changing nothing. Throws if publishing may not go on. */
export function planUpload(files: readonly LocalFile[], farEnd: FarEnd, options: PlanOptions = {}): Plan {
  const { force, holds, keepStale } = options;
  const entries = new Map([...farEnd.entries].filter(([name]) => isAllowedName(name)));
  const recorded = (name: string) => (entries.get(name)?.kind === "file" ? farEnd.record.get(name) : undefined);
  const isAsSent = (name: string) => !entries.get(name)?.isTouched && recorded(name)?.tag === entries.get(name)?.tag;
  const wanted = new Set(files.map(({ name }) => name));
  const stale = new Set(
    [...entries.keys()].filter((name) => !wanted.has(name) && recorded(name) && !options.permanent?.includes(name)),
  );
  const mayGo = (name: string) => stale.has(name) && (force || recorded(name)?.digest === UNFINISHED || isAsSent(name));
  const obstaclesTo = obstacleFinder(entries, farEnd.record);

  const record = farEnd.record.emptied();
  const owned: string[] = [];
  const own = (name: string, digest: string, tag: string) => {
    record.set(name, { digest, tag });
    owned.push(name);
  };
  const [added, changed]: [LocalFile[], LocalFile[]] = [[], []];
  const [inTheWay, foreign] = [new Set<string>(), new Set<string>()];
  let unchanged = 0;

  for (const file of files) {
    const { name, digest } = file;
    const [entry, before] = [entries.get(name), recorded(name)];
    if (entry?.kind === "file" && ((before?.digest === digest && isAsSent(name)) || holds?.(file, entry))) {
      unchanged++;
      // Somebody else's picture stays theirs even if it is the same. An identical page can only have come from Wedge.
      if (before || force || isPageFile(name)) own(name, digest, entry.tag);
      continue;
    }
    const { above, inside, twins } = obstaclesTo(name);
    const strangers = [...above, ...twins].filter((other) => !mayGo(other) && !wanted.has(other));
    if (entry && entry.kind !== "folder" && !before) strangers.push(name);
    const isFolderKept = inside.some((other) => !mayGo(other));
    if (file.yields && (strangers.length > 0 || isFolderKept)) continue;
    if (isFolderKept)
      throw new Error(`The site needs the name of the folder ${name} on the host. Move that folder away.`);
    for (const stranger of strangers) foreign.add(stranger);
    for (const other of [...above, ...inside, ...twins.filter(mayGo)]) inTheWay.add(other);
    (entry && entry.kind !== "folder" ? changed : added).push(file);
    own(name, UNFINISHED, "");
  }
  if (foreign.size > 0 && !force) throw conflict([...foreign]);

  // Where case is ignored, `Notes` has to be gone before `notes` can be made.
  const needed = new Set(files.flatMap(({ name }) => foldersAbove(name)));
  const neededFolded = new Set([...needed].map(caseFolded));
  const isRespelled = (folder: string) => !needed.has(folder) && neededFolded.has(caseFolded(folder));
  const removed = new Set(inTheWay);
  const spared: string[] = [];
  for (const name of stale) {
    const goes = inTheWay.has(name) || (mayGo(name) && !keepStale);
    if (goes && foldersAbove(name).some(isRespelled)) inTheWay.add(name);
    if (goes) removed.add(name);
    else if (!mayGo(name)) spared.push(name);
    const { digest = UNFINISHED, tag = "" } = recorded(name) ?? {};
    own(name, digest, mayGo(name) && isAsSent(name) ? tag : EDITED);
  }

  const folders = new Set(owned.filter((name) => !removed.has(name)).flatMap(foldersAbove));
  const staleFolders = [...entries]
    .filter(([name, { kind }]) => kind === "folder" && !folders.has(name) && farEnd.record.hasFolder(name))
    .map(([name]) => name);
  record.setFolders([...folders, ...staleFolders, ...[...removed].flatMap(foldersAbove)]);
  const isEmpty = added.length + changed.length + removed.size + staleFolders.length === 0;
  return {
    added,
    changed,
    unchanged,
    removed: [...removed].sort(),
    inTheWay,
    spared: spared.sort(),
    folders,
    staleFolders,
    record,
    isEmpty: isEmpty && !farEnd.hasLeftovers && record.toBytes().equals(farEnd.record.toBytes()),
  };
}

/** The record once the plan has been carried out. Each file that was sent must have been `set` in the plan's record. */
export function finalRecord({ record, removed, folders }: Plan): Buffer {
  for (const name of removed) record.delete(name);
  record.setFolders(folders);
  return record.toBytes();
}

/** Gives a function that finds what keeps a file from having its name, besides a file of that very name. */
function obstacleFinder(entries: ReadonlyMap<string, RemoteEntry>, record: PublishRecord) {
  /** By a name with its case folded: the files and links that have it, and what lies in the folders that have it. */
  const [named, below] = [new Map<string, string[]>(), new Map<string, string[]>()];
  function add(map: Map<string, string[]>, key: string, name: string): void {
    if (!map.get(caseFolded(key))?.push(name)) map.set(caseFolded(key), [name]);
  }
  for (const [name, { kind }] of entries) {
    if (kind === "folder" && record.hasFolder(name)) continue;
    // Somebody else's folder has not been looked into, so it stands for whatever it holds.
    add(kind === "folder" ? below : named, name, name);
    for (const folder of foldersAbove(name)) add(below, folder, name);
  }
  const isNoFolder = (name: string) => entries.has(name) && entries.get(name)?.kind !== "folder";
  const otherSpellings = (name: string) => (entries.has(name) ? [] : (named.get(caseFolded(name)) ?? []));
  return (name: string) => {
    const inFolder = below.get(caseFolded(name)) ?? [];
    const isInside = (other: string) => `${other}/`.startsWith(`${name}/`);
    return {
      /** Files and links that stand where one of its folders must go. */
      above: foldersAbove(name).filter(isNoFolder),
      /** The contents of a folder that stands where it must go. */
      inside: inFolder.filter(isInside),
      /** What would be in its way on a host that ignores case. */
      twins: [
        ...[...foldersAbove(name), name].flatMap(otherSpellings),
        ...inFolder.filter((other) => !isInside(other)),
      ],
    };
  };
}

function conflict(files: readonly string[]): NeedsAnswer {
  const more = files.length > NAMED_FILES ? ` and ${files.length - NAMED_FILES} more` : "";
  const what = files.length === 1 ? "a file" : "files";
  const list = files.slice(0, NAMED_FILES).join(", ") + more;
  return new NeedsAnswer(`Publishing would replace ${what} that Wedge did not put there: ${list}.`, {
    kind: "replace",
    files,
  });
}
