// The parts that web/build.js has put in the page.

/** @param {string} id */
export const embedded = (id) => document.getElementById(id)?.textContent ?? "";

/**
 * A large part is gzipped, in base 64.
 * @param {string} id
 */
export function unpacked(id) {
  const text = atob(embedded(id));
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);

  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(bytes).arrayBuffer();
}

/**
 * The address from which a worker can be started.
 * @param {BlobPart} script
 */
export function addressOf(script) {
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}
