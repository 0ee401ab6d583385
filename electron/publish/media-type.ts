import { getMimeType } from "hono/utils/mime";

export const mediaTypeOf = (file: string): string => getMimeType(file) ?? "application/octet-stream";
