/** Loaded on first use. Naming the one export lets the bundler leave the rest of the library out. */
export { generateRssFeed } from "feedsmith";
