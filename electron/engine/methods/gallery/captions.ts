/** A sub of the gallery whose text is an image's file name describes that image. */
import { attributeOf } from "../../../../shared/language/names";
import { type Headline, perHeadline } from "../../../../shared/outline/headline";
import { escapeHtml, headlineHtml } from "../../text/html";
import { asAttribute } from "../../theme/words";
import { partsOf } from "../../tree/parts";
import { type Picture, stemOf } from "./album";

export interface Caption {
  /** As HTML. */
  readonly title: string;
  /** Safe in an attribute. */
  readonly alt: string;
  /** Its subs go below the image. */
  readonly headline?: Headline;
}

const keyOf = (name: string) => name.trim().normalize().toLowerCase();

const subsByText = perHeadline((gallery) => new Map(partsOf(gallery).content.map((sub) => [keyOf(sub.text), sub])));

/** `03-old_harbour.jpg` is "Old harbour". A number that only orders the files is dropped, but a date is not. */
function titleOfFile(name: string): string {
  const stem = stemOf(name).replace(/^\d{1,3}[-_ .]+(?=\p{L})/u, "");
  const words = stem.replace(/_+|(?<!\d)-+|-+(?!\d)/g, " ").trim();
  return escapeHtml(words.replace(/^./u, (first) => first.toUpperCase()) || name);
}

export function captionOf(gallery: Headline, { name }: Picture): Caption {
  const headline = subsByText(gallery).get(keyOf(name));
  const written = (attribute: string) => headline && attributeOf(headline, attribute);
  const title = headlineHtml(written("title") ?? "") || titleOfFile(name);
  return { title, alt: asAttribute(written("alt") || title), headline };
}
