/** Sites for tests: a sketched outline, and a host that keeps its files and replies in memory. */
import { writeOpml } from "../../shared/formats/opml/write";
import { sketch } from "../../shared/outline/sketch";
import type { Host } from "./api/host";
import type { Page, Site, SiteOptions } from "./api/site";
import { openSite } from "./site";

export interface Setup extends Partial<SiteOptions> {
  readonly head?: Record<string, string>;
  /** By path from the outline's folder. */
  readonly files?: Record<string, string>;
  /** By address. */
  readonly replies?: Record<string, string>;
}

export const NOW = new Date("2024-03-09T17:05:00Z");

export const opml = (indented: string): string => writeOpml(sketch(indented));

export function memoryHost({ files = {}, replies = {} }: Setup): Host {
  const bytesOf = (text: string) => new TextEncoder().encode(text);
  const list = (folder: string) => {
    const inside = Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
    return [...new Set(inside.map((path) => path.slice(folder.length + 1).replace(/\/.*/, "")))].sort();
  };
  return {
    list,
    now: () => NOW,
    stat(path) {
      if (Object.hasOwn(files, path)) return { kind: "file", size: files[path]?.length ?? 0, stamp: files[path] ?? "" };
      return list(path).length > 0 ? { kind: "folder", size: 0, stamp: list(path).join() } : undefined;
    },
    readFile(path) {
      if (!Object.hasOwn(files, path)) throw new Error(`There is no file "${path}".`);
      return bytesOf(files[path] ?? "");
    },
    async fetch(url) {
      const text = replies[url];
      if (text === undefined) throw new Error(`${url} answered 404.`);
      return { text, bytes: bytesOf(text) };
    },
  };
}

export function siteOf(indented: string, setup: Setup = {}): Site {
  const { head, files, replies, ...options } = setup;
  return openSite(sketch(indented, head), { name: "site.opml", host: memoryHost(setup), ...options });
}

export async function pageOf(indented: string, address: string, setup?: Setup): Promise<Page> {
  const page = await siteOf(indented, setup).render(address);
  if (!page) throw new Error(`The site has no page at ${address}.`);
  return page;
}

/** Every file that the engine writes for an export, by its place in the site. */
export async function exportOf(indented: string, setup?: Setup): Promise<Record<string, Page>> {
  const plan = await siteOf(indented, setup).planExport();
  const pages: Record<string, Page> = {};
  for (const file of plan.files) pages[file] = await plan.render(file);
  return pages;
}

/** The page with templates that show its body alone. */
export async function bodyOf(indented: string, address: string, setup?: Setup): Promise<Page> {
  const margin = /^\n*( *)/.exec(indented)?.[1] ?? "";
  const templates = ["#templates", "  outline", "    <%bodytext%>", "  markdown", "    <%bodytext%>"];
  const page = await pageOf(`${templates.map((line) => margin + line).join("\n")}\n${indented}`, address, setup);
  return { ...page, body: page.body.trim() };
}

export const messagesOf = ({ problems }: Pick<Page, "problems">): string[] => problems.map(({ message }) => message);
