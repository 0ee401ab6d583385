/** What a render worker does for the Design panel: the home page in each theme, and the pages and links of the menu. */
import { dirname } from "node:path";
import type { DesignFacts, LinkTarget, MenuPage } from "../../shared/ipc/design";
import type { BuiltInTheme } from "../../shared/language/design";
import { copyTheme, themeFoldersOf } from "../documents/theme-folders";
import { digestOf } from "../files/digest";
import { OutlineCopy } from "./outline-copy";
import { Previewer, type PreviewResource } from "./previewer";

const HOME = [{ address: "/" }];

/** The tab's site with one theme in the place of its own. */
interface ThemedSite {
  readonly copy: OutlineCopy;
  readonly previewer: Previewer;
  /** Counts the changes to files that the page used, which its own text need not show. */
  fileChanges: number;
}

export class DesignService {
  readonly #themed = new Map<string, ThemedSite>();

  constructor(private readonly copy: OutlineCopy) {}

  async facts(): Promise<DesignFacts> {
    const { setup, host } = this.copy.environment();
    const links = await this.#homeLinks();
    const hasBlog = (await this.copy.open("author").pages()).some(({ type }) => type === "bloghome");
    return { settings: setup.settings ?? {}, themeFolders: themeFoldersOf(host), links, hasBlog };
  }

  /** A public page has the file that it is exported as, which a draft of the same title does not take from it. */
  async pages(): Promise<MenuPage[]> {
    const published = await this.copy.open("public").pages();
    const byId = new Map(published.map((page) => [page.headlineId, page]));
    const all = await this.copy.open("author").pages();
    return all.map((page) => ({ ...(byId.get(page.headlineId) ?? page), isDraft: !byId.has(page.headlineId) }));
  }

  /** Renders the home page in a theme, and gives a word that changes whenever that page does. */
  async thumbnail(theme: string): Promise<string> {
    const site = this.#siteIn(theme);
    if (site.previewer.changesOnDisk()) site.fileChanges++;
    const { body, assetsVersion } = await site.previewer.preview(HOME);
    return digestOf(Buffer.from(`${site.fileChanges} ${assetsVersion} ${body}`));
  }

  thumbnailResource(theme: string, file: string): Promise<PreviewResource | undefined> {
    return this.#siteIn(theme).previewer.resource(file, HOME);
  }

  copyTheme(theme: BuiltInTheme): Promise<string> {
    const { file } = this.copy.info;
    if (!file) throw new Error("Save the outline first, so that it has a folder.");
    return copyTheme(theme, dirname(file));
  }

  /** The menu is on the home page, so that page's record tells where each item leads. */
  async #homeLinks(): Promise<LinkTarget[]> {
    const forPublic = this.copy.open("public");
    const published = (await forPublic.whyWithheld()) ? undefined : await forPublic.render("/");
    const exported = new Map(published?.used.writtenLinks.map(({ headlineId, file }) => [headlineId, file]));
    const home = await this.copy.open("author").render("/");
    return (home?.used.writtenLinks ?? []).map(({ headlineId, file }) => ({
      headlineId,
      file: exported.get(headlineId) ?? file,
      isPublic: !exported.has(headlineId) || exported.get(headlineId) !== undefined,
    }));
  }

  #siteIn(siteTheme: string): ThemedSite {
    const { outline, info } = this.copy;
    let site = this.#themed.get(siteTheme);
    if (!site) {
      const copy = new OutlineCopy(outline, info, { siteTheme });
      site = { copy, previewer: new Previewer(copy), fileChanges: 0 };
      this.#themed.set(siteTheme, site);
    }
    Object.assign(site.copy, { outline, info });
    return site;
  }
}
