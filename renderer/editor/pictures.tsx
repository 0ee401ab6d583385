import { useEffect, useState } from "react";
import "./pictures.css";

/** Gives an image beside the outline, or undefined if there is none that may be shown. */
export type ImageReader = (address: string) => Promise<Blob | undefined>;

const MAX_PICTURES = 6;
/** Rows that fly by, and addresses that are being typed, read no file. */
const REST_MILLISECONDS = 80;

function Picture({ address, read }: { address: string; read: ImageReader }) {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    let made: string | undefined;
    let isWanted = true;
    const timer = setTimeout(async () => {
      // An image that cannot be read leaves its frame empty, and the site's check says why.
      const image = await read(address).catch(() => undefined);
      if (!image || !isWanted) return;
      made = URL.createObjectURL(image);
      setUrl(made);
    }, REST_MILLISECONDS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      if (made) URL.revokeObjectURL(made);
    };
  }, [address, read]);
  return <span>{url && <img src={url} alt="" decoding="async" />}</span>;
}

/** A row's images, under its text. The strip has its height before they load, so no row moves. */
export function Pictures({ addresses, read }: { addresses: readonly string[]; read: ImageReader }) {
  if (addresses.length === 0) return null;
  return (
    <div className="row-pictures">
      {addresses.slice(0, MAX_PICTURES).map((address) => (
        <Picture key={address} address={address} read={read} />
      ))}
    </div>
  );
}
