/** The only two Electron channels. Each message on them starts with its name in the contract. */
export const REQUEST_CHANNEL = "wedge:request";
export const EVENT_CHANNEL = "wedge:event";
