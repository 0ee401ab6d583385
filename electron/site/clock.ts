/** The time that sites are rendered and imported at, which can be fixed to make a build reproducible. */
/** The present, or the moment that `SOURCE_DATE_EPOCH` fixes. */
export function now(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return new Date();
  const fixed = new Date(/^-?\d+$/.test(epoch) ? Number(epoch) * 1000 : Number.NaN);
  if (Number.isNaN(fixed.getTime())) {
    throw new Error(`SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not "${epoch}".`);
  }
  return fixed;
}
