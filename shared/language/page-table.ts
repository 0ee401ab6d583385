/**
 * What the engine tells the window about a page: its page table (the named values that its templates and macros can
 * read), and the names that completion can offer there.
 */

import type { HeadlineId } from "../outline/headline";

/** One value of a page table, and where it came from. */
export interface PageTableEntry {
  readonly name: string;
  readonly value: string;
  readonly origin: "built-in" | "settings" | "head" | "directive" | "--set" | "attribute" | "request" | "script";
  /** The directive, or the headline that has the attribute. */
  readonly from?: { readonly headlineId: HeadlineId; readonly text: string };
}

/** A page or folder that a link can lead to. */
export interface SitePage {
  /** Negative for a page of an included outline. */
  readonly headlineId: HeadlineId;
  /** Its place in the exported site, such as `docs/guide.html`. */
  readonly file: string;
  /** Plain text. */
  readonly title: string;
  /** As a name key. */
  readonly type: string;
  /** It has a `created` date, as a post does. */
  readonly isDated: boolean;
}

/** What an editor can offer while a person types at one headline. */
export interface Vocabulary {
  readonly values: readonly string[];
  readonly macros: readonly string[];
  readonly types: readonly string[];
  readonly pageTitles: readonly string[];
}
