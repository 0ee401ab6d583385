/** A page for each image of a gallery. */
import { nameKey } from "../../../../shared/language/names";
import { methodFor } from "../../../../shared/language/types";
import { asAttribute, word } from "../../fragments/words";
import { imageAttributes } from "../../images/responsive";
import { addFileAsset } from "../../links/file-assets";
import { type Place, placesFrom } from "../../map/place";
import { placeFinder } from "../../map/place-finder";
import type { SiteMap } from "../../map/site-map";
import { prevNextHtml } from "../../navigation/neighbours";
import type { FolderGenerator, GeneratedFolder, PageContext } from "../../page/context";
import { renderGeneratedPage } from "../../passes/generated-page";
import { borrowBody } from "../../passes/passes";
import { outlineMethod } from "../outline/method";
import { albumOf, captionOf, type Picture } from "./album";
import { galleryStyles } from "./method";

function figureHtml(page: PageContext, picture: Picture, position: string): string {
  const { path, size } = picture;
  const { alt, headline } = captionOf(page.content.headline, picture);
  const source = addFileAsset(page, path);
  const responsive = imageAttributes(page, source, { hasOwnSize: true });
  const image = `<img src="${source}" alt="${alt}" width="${size.width}" height="${size.height}"${responsive}>`;
  const caption = headline ? outlineMethod(page, { headline }) : "";
  const shape = `--ratio: ${(size.width / size.height).toFixed(3)}; --width: ${size.width}px`;
  const below = `<figcaption>${caption}<p class="position">${position}</p></figcaption>`;
  return `<figure class="gallery-image" style="${shape}"><a href="${source}">${image}</a>${below}</figure>`;
}

function renderPicture(page: PageContext, pictures: readonly Picture[], picture: Picture): string {
  // A translated gallery may borrow its captions.
  borrowBody(page);
  const index = pictures.indexOf(picture);
  const titleOf = (titled: Picture) => captionOf(page.content.headline, titled).title;
  const step = (to: Picture | undefined, hint: string) =>
    to && { href: page.output.hrefTo(to.file), hint, label: titleOf(to) };
  const body = () =>
    [
      galleryStyles(page),
      figureHtml(page, picture, `${index + 1} / ${pictures.length}`),
      prevNextHtml(
        page,
        step(pictures[index - 1], word(page, "previous")),
        step(pictures[index + 1], word(page, "next")),
      ),
    ].join("\n");
  return renderGeneratedPage(page, { type: page.type, title: titleOf(picture), body });
}

/** The titles and captions of a gallery's images as HTML, for the search index. `page` is the gallery's. */
export function pictureTexts(page: PageContext): { file: string; title: string; caption: string }[] {
  return albumOf(page.site, page.place, page.output.files).pictures.map((picture) => {
    const { title, alt, headline } = captionOf(page.content.headline, picture);
    const caption = headline ? outlineMethod(page, { headline }) : "";
    return { file: picture.file, title, caption: alt === asAttribute(title) ? caption : `${caption}<p>${alt}</p>` };
  });
}

/** A page may inherit the method, so this finds the tops of the branches that can hold a gallery. */
const findTops = placeFinder((settings) =>
  ["type", "method"].some((name) => nameKey(settings.get(name)?.value ?? "") === "gallery"),
);

const isGallery = (place: Place) => place.isBuilt && methodFor(place.type, place.values.get("method")) === "gallery";
const findGalleries = (site: SiteMap) => [...new Set(findTops(site).flatMap(placesFrom))].filter(isGallery);

export const galleryPages: FolderGenerator = (structure) =>
  findGalleries(structure).map(
    (place): GeneratedFolder => ({
      folder: place.folder,
      files(site, stamps) {
        const { pictures } = albumOf(site, site.current(place), stamps);
        return pictures.map((picture) => ({
          file: picture.file,
          place,
          render: (page) => renderPicture(page, pictures, picture),
        }));
      },
    }),
  );
