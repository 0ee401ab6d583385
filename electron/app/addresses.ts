/** The app's two URL schemes: one for the window's own page, and one for previews. */

export const WINDOW_SCHEME = "wedge-app";
export const WINDOW_ORIGIN = `${WINDOW_SCHEME}://window`;
/** The one page that has the bridge. */
export const WINDOW_URL = `${WINDOW_ORIGIN}/index.html`;

/** Each outline's site has an origin of its own on this scheme. */
export const PREVIEW_SCHEME = "wedge-preview";
