// @ts-check
// Makes a picture's WebP copy for Pictures.java, where that is sure to look the same.
"use strict";

const { Buffer } = require("node:buffer");

/**
 * @typedef {{ format: string, space: string, depth: string, width: number, height: number, orientation?: number,
 *   density?: number, exif?: import("node:buffer").Buffer, icc?: Uint8Array, gainMap?: object }} Metadata
 * @typedef {{ metadata(): Promise<Metadata>, autoOrient(): Picture, keepIccProfile(): Picture,
 *   webp(options: object): Picture, toBuffer(): Promise<import("node:buffer").Buffer> }} Picture
 */

const LONGEST_SIDE = 16_383;
/** The gamma and the primaries of sRGB, as PNG writes them. WebP has no place for others. */
const SRGB = { gAMA: [45_455], cHRM: [31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6_000] };

/**
 * Tells whether a PNG has more than pixels and a profile for a browser to show.
 * @param {Uint8Array} bytes
 */
function hasEffects(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 8; at + 12 <= bytes.length; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const usual = type === "gAMA" || type === "cHRM" ? SRGB[type] : [];
    const differs = usual.some((value, index) => Math.abs(view.getUint32(at + 8 + 4 * index) - value) > 100);
    if (differs || type === "acTL" || type === "cICP") return true;
  }
  return false;
}

/**
 * Tells whether a browser scales a JPEG by its resolution. It does where Exif's PixelXDimension agrees with that.
 * @param {Metadata} picture
 */
function isScaled({ width, density = 72, exif }) {
  const shown = Math.round((width * 72) / density).toString(16).padStart(4, "0");
  const inEitherByteOrder = `a002000[34]00000001(0000)?${shown}|02a00[34]0001000000${shown.slice(2)}${shown.slice(0, 2)}`;
  return density !== 72 && new RegExp(inEitherByteOrder).test(exif?.toString("hex") ?? "");
}

/**
 * @param {Uint8Array} bytes
 * @param {Metadata} picture
 */
function isPlain(bytes, picture) {
  const { format, space, depth, width, height, orientation = 1, icc, gainMap } = picture;
  const fits = depth === "uchar" && Math.max(width, height) <= LONGEST_SIDE && (space === "srgb" || (space === "b-w" && !icc));
  // Browsers agree on the orientation of a JPEG alone.
  return fits && (format === "jpeg" ? !gainMap && !isScaled(picture) : format === "png" && orientation === 1 && !hasEffects(bytes));
}

/**
 * Returns the copy in Base64, or an empty string.
 * @type {(build: import("../engine/javet/build").Build, engine: string, base64: string, quality: string) => Promise<string>}
 */
exports.convert = async (_, engine, base64, quality) => {
  const sharp = /** @type {(bytes: Uint8Array) => Picture} */ (require(`${engine}/node_modules/sharp`));
  const bytes = Buffer.from(base64, "base64");
  const encode = (/** @type {object} */ options) => sharp(bytes).autoOrient().keepIccProfile().webp(options).toBuffer();
  try {
    const picture = await sharp(bytes).metadata();
    if (!isPlain(bytes, picture)) return "";
    const exact = quality === "lossless" || picture.format === "png" ? await encode({ lossless: true }) : undefined;
    if (exact && quality === "lossless") return exact.toString("base64");
    const lossy = await encode({ quality: Math.max(1, Number(quality)), smartSubsample: picture.format === "png" });
    // Drawings and screenshots lose their edges for little gain.
    return (exact && exact.length < 1.25 * lossy.length ? exact : lossy).toString("base64");
  } catch (error) {
    // A browser may still show what this decoder refuses, so the picture stays as it is.
    console.debug(`No WebP copy of a picture: ${error}`);
    return "";
  }
};
