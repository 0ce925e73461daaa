// Draws an SVG file as a PNG.

// Twice the size stays sharp on a slide. Browsers refuse a canvas beyond these limits.
const SCALE = 2;
const MAX_SIDE = 16_000;
const MAX_AREA = 16_000_000;

/**
 * @param {BlobPart} svg
 * @returns {Promise<Blob>}
 */
export async function pngOf(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const { width, height } = image;
    const scale = Math.min(SCALE, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_AREA / (width * height)));
    const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await new Promise((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject())));
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
