/** The example sites that a new site can start from. Each is a folder of `examples/`. */
export const EXAMPLES = ["blog", "docs", "magazine", "talk", "tour"] as const;

export type Example = (typeof EXAMPLES)[number];
