import { isGrafted, nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{ mapFile(path: string): Result<ArrayBuffer>; graftedPack(): ArrayBuffer }>();

/** The file's bytes, read-only. They stay readable with no descriptor, whatever becomes of the file's name. */
function mapFile(path: string): Buffer {
  return Buffer.from(checked(c.mapFile(path), path));
}

/** The bytes of the pack that belongs with this addon. */
export function mapPack(): Buffer {
  return isGrafted() ? Buffer.from(c.graftedPack()) : mapFile(`${__dirname}/limpet.pack`);
}
