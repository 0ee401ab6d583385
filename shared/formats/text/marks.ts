/** Indented text has no standard for these, so they are characters that start no ordinary line. */
export const DONE_MARK = "✓";
export const NOTE_MARK = "¶";
/** Starts a further line of the headline above. Alone at the margin, it is an empty summit. */
export const BREAK_MARK = "↵";
