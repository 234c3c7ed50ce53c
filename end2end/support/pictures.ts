import { crc32, deflateSync } from "node:zlib";
import type { Browser } from "@playwright/test";

export type Upload = { name: string; mimeType: string; buffer: Buffer };

/** A noisy JPEG lying on its side, as a phone stores an upright photo: the red band belongs at the top. */
export async function phonePhoto(
  browser: Browser,
  width = 4032,
  height = 3024,
  bytes = 5_240_000,
): Promise<Upload> {
  const context = await browser.newContext({ javaScriptEnabled: true });
  const page = await context.newPage();
  const dataUrl = await page.evaluate(
    ([width, height, bytes]) => {
      const canvas = Object.assign(document.createElement("canvas"), { width, height });
      const pixels = new ImageData(width, height);
      let seed = 1;
      for (let at = 0; at < width * height; at += 1) {
        seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
        const isBand = at % width < width / 2;
        pixels.data.set(
          [(isBand ? 190 : 20) + (seed >>> 27), 60 + (seed >>> 27), isBand ? 40 : 190, 255],
          at * 4,
        );
      }
      canvas.getContext("2d")?.putImageData(pixels, 0, 0);
      let best = "";
      for (let quality = 0.5, step = 0.25; step > 0.005; step /= 2) {
        const attempt = canvas.toDataURL("image/jpeg", quality);
        const fits = attempt.length * 0.75 <= bytes;
        if (fits) best = attempt;
        quality += fits ? step : -step;
      }
      return best;
    },
    [width, height, bytes],
  );
  await context.close();
  const jpeg = Buffer.from(dataUrl.split(",")[1], "base64");
  const turnClockwise = Buffer.from(
    "ffe1002245786966000049492a0008000000010012010300010000000600000000000000",
    "hex",
  );
  return {
    name: "photo.jpg",
    mimeType: "image/jpeg",
    buffer: Buffer.concat([jpeg.subarray(0, 2), turnClockwise, jpeg.subarray(2)]),
  };
}

/** A PNG that claims `side` by `side` pixels, and holds `rows` empty rows of them. */
export function emptyPng(side: number, rows: number): Buffer {
  const number = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (kind: string, data: Buffer): Buffer => {
    const body = Buffer.concat([Buffer.from(kind), data]);
    return Buffer.concat([number(data.length), body, number(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([number(side), number(side), Buffer.from([8, 6, 0, 0, 0])])),
    chunk("IDAT", deflateSync(Buffer.alloc((side * 4 + 1) * rows))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
