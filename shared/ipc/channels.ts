/**
 * The only two Electron channels. Each message on them starts with its name in the contract. They are apart from the
 * contract so that the preload script need not load its schemas.
 */

export const REQUEST_CHANNEL = "wedge:request";
export const EVENT_CHANNEL = "wedge:event";
