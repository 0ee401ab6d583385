/** Reads an OPML file, repairing what is malformed and reporting each repair. */

import type { Attributes } from "../../outline/headline";
import type { HeadElement } from "../../outline/outline";
import { decodeLatin1 } from "../../text/decode";
import { FormatError } from "../reading/format-error";
import { InputText, type Reading } from "../reading/input-text";
import { BodyBuilder, OTHER_CASE } from "./body";
import { readHead, remarkElement } from "./head";
import { Scanner } from "./scanner";

export interface OpmlReading extends Reading {
  /** The file ended early, as one does while it is still being written or synced. `repairs` says so too. */
  readonly isCutShort: boolean;
}

const DECLARATION = /^xml(?:\s|$)/i;
const DECLARED_ENCODING = /<\?xml[^>]*?\sencoding\s*=\s*["']?([\w.:-]+)/i;

/** Reads OPML as programs really write it, and throws a `FormatError` for what is not OPML or is past a limit. */
export function readOpml(input: Uint8Array | string): OpmlReading {
  const opening = typeof input === "string" ? "" : decodeLatin1(input.subarray(0, 1024));
  return new OpmlReader(new InputText(input, DECLARED_ENCODING.exec(opening)?.[1])).read();
}

class OpmlReader {
  private readonly scanner: Scanner;
  private readonly body: BodyBuilder;
  private head: HeadElement[] = [];
  private place: "beforeBody" | "inBody" | "afterBody" = "beforeBody";

  constructor(private readonly source: InputText) {
    this.scanner = new Scanner(source);
    this.body = new BodyBuilder(source);
  }

  read(): OpmlReading {
    const { source, scanner, body } = this;
    const attributes = this.readProlog();
    const isCutShort = !scanner.isEmptyElement && !this.readContent();
    const end = source.text.length;
    if (isCutShort && this.place === "beforeBody") throw source.error("the file is cut short before its <body>", end);
    if (isCutShort) source.repair("the file is cut short; the headlines up to here were read", end);
    else if (this.place === "beforeBody") source.repair("the file has no <body>, so the outline is empty");
    this.readEpilog();
    const root = body.finish();
    const outline = { attributes, head: this.head, root, nextId: body.nextId };
    return { outline, repairs: source.repairs(), isCutShort };
  }

  /** Reads up to and including `<opml>`, and returns its attributes. */
  private readProlog(): Attributes {
    const { source, scanner } = this;
    for (let token = scanner.next(); token !== "eof"; token = scanner.next()) {
      if (token === "start" && this.tagName() === "opml") return scanner.allAttributes;
      if (token === "start" || token === "end") {
        const tag = `<${token === "end" ? "/" : ""}${scanner.name}>`;
        const isPart = /^(?:outline|head|body)$/i.test(scanner.name);
        const cause = isPart ? "the start of this OPML file is missing" : "this is not OPML";
        throw source.error(`${cause}: its first tag is ${tag}, not <opml>`, scanner.start);
      }
      if (token === "doctype") source.repair("the DOCTYPE was left out, and no entity expanded", scanner.start);
      else if (token === "text") this.keepAsComment("text before <opml>", scanner.content);
      else if (token !== "space") this.keepRemark(token);
    }
    const opening = source.text.trim().slice(0, 40).split("\n")[0];
    if (!opening) throw new FormatError("the file is empty");
    throw new FormatError(`this is not OPML: it has no <opml> tag, and begins "${opening}"`);
  }

  /** Returns whether `</opml>` came before the end of the file. */
  private readContent(): boolean {
    const { scanner, body } = this;
    for (let token = scanner.next(); token !== "eof"; token = scanner.next()) {
      if (token === "space") body.addSpace(scanner);
      else if (token === "start") this.readStartTag(this.tagName());
      else if (token === "end") {
        if (this.readEndTag(this.tagName()) === "opml") return true;
      } else if (token === "comment" || token === "instruction") this.keepRemark(token);
      else this.keepLoose(token === "text" ? scanner.content : scanner.raw);
    }
    return false;
  }

  private readStartTag(name: string): void {
    const { source, scanner, body } = this;
    if (name === "outline") {
      if (this.place !== "inBody") source.repair("headlines outside <body> were taken into it", scanner.start);
      this.place = "inBody";
      body.startHeadline(scanner);
    } else if (name === "body") {
      if (this.place !== "beforeBody") source.repair("a second <body> was joined to the first", scanner.start);
      body.root.attributes = { ...scanner.allAttributes, ...body.root.attributes };
      this.place = scanner.isEmptyElement ? "afterBody" : "inBody";
    } else if (name === "head") {
      if (Object.keys(scanner.allAttributes).length > 0) this.keepAsComment("a <head> with attributes", scanner.raw);
      if (!scanner.isEmptyElement) this.head = this.head.concat(readHead(scanner, source));
    } else if (this.place === "inBody" || name === "opml") {
      this.keepLoose(scanner.raw);
    } else {
      source.repair("elements outside <head> and <body> were moved to the head", scanner.start);
      scanner.end = scanner.start;
      this.head = this.head.concat(readHead(scanner, source));
    }
  }

  private readEndTag(name: string): string {
    const { source, scanner, body } = this;
    if (name === "outline") {
      if (!body.endHeadline()) source.repair("an </outline> that closes nothing was left out", scanner.start);
    } else if (name === "body" || name === "opml") {
      if (body.depth > 0) source.repair("headlines that were never closed were closed here", scanner.start);
      else if (name === "opml" && this.place === "inBody") source.repair("a missing </body> was added", scanner.start);
      while (body.depth > 0) body.endHeadline();
      if (this.place === "inBody") this.place = "afterBody";
    } else if (name !== "head" && scanner.raw.endsWith(">")) {
      this.keepLoose(scanner.raw);
    }
    return name;
  }

  private readEpilog(): void {
    const { source, scanner } = this;
    for (let token = scanner.next(); token !== "eof"; token = scanner.next()) {
      if (token === "comment" || token === "instruction") this.keepRemark(token);
      else if (token !== "space") {
        this.keepAsComment("what follows </opml>", source.text.slice(scanner.start));
        return;
      }
    }
  }

  /** OPML's own tags in lower case; any other as the file spells it. */
  private tagName(): string {
    const { name, start } = this.scanner;
    if (name === "outline" || !/^(?:opml|head|body|outline)$/i.test(name)) return name;
    if (name !== name.toLowerCase()) this.source.repair(OTHER_CASE, start);
    return name.toLowerCase();
  }

  private keepRemark(kind: "comment" | "instruction"): void {
    const { content, start } = this.scanner;
    if (kind === "instruction" && DECLARATION.test(content)) {
      if (start > 0) this.source.repair("the XML declaration was moved to the very start", start);
      return;
    }
    if (this.place === "inBody") this.source.repair("XML comments among the headlines were moved to the head", start);
    this.head.push(remarkElement(kind, content));
  }

  private keepLoose(content: string): void {
    // A lone < is the start of the tag in which the file was cut.
    if (/^<\/?$/.test(content) && this.scanner.end >= this.source.text.length) return;
    if (this.place === "inBody") this.body.addLoose(content, this.scanner.start);
    else this.keepAsComment("text outside <head> and <body>", content);
  }

  private keepAsComment(what: string, content: string): void {
    if (!content.trim()) return;
    this.source.repair(`${what} was kept as a comment in the head`, this.scanner.start);
    this.head.push(remarkElement("comment", content.trim()));
  }
}
