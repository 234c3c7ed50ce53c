import { expect, test } from "../support/fixtures.ts";
import { emptyPng, phonePhoto } from "../support/pictures.ts";

test("a 5 MB phone photo comes out upright and small", async ({ member, browser }) => {
  const photo = await phonePhoto(browser);
  expect(photo.buffer.length).toBeGreaterThan(4_000_000);
  await member.field("Choose a picture").setInputFiles(photo);
  await member.press("Upload picture");
  const shown = await member.page
    .getByRole("img", { name: "Your picture" })
    .evaluate(async (image: HTMLImageElement) => {
      const file = await (await fetch(image.src)).blob();
      const canvas = new OffscreenCanvas(256, 256).getContext("2d");
      canvas?.drawImage(await createImageBitmap(file), 0, 0);
      const isRed = (x: number, y: number) => (canvas?.getImageData(x, y, 1, 1).data[0] ?? 0) > 128;
      return { bytes: file.size, corners: [isRed(9, 9), isRed(246, 9), isRed(9, 246), isRed(246, 246)] };
    });
  expect(shown.corners).toEqual([true, true, false, false]);
  expect(shown.bytes).toBeLessThan(40_000);
});

test.describe("with room for many uploads", () => {
  test.use({ settings: { LIMIT_AVATAR: "99/60" } });

  test("refusing a file takes at most 64 MB of extra memory", async ({ server, ada }) => {
    const { token } = await server.api("/login", ada);
    for (const [name, file, status] of [
      ["no image", Buffer.alloc(5_000_000, "x"), 422],
      ["too large", Buffer.alloc(60_000_000), 413],
      ["claims 900 megapixels", emptyPng(30_000, 1000), 422],
      ["claims a side of 2^31", emptyPng(2 ** 31 - 1, 0), 422],
      ["just within the limit, but cut short", emptyPng(3600, 3590), 422],
    ] as const) {
      const extra = await server.extraMemory(async () =>
        expect((await server.upload(token, file)).status).toBe(status),
      );
      console.log(`${name}: ${(extra / 1e6).toFixed(1)} MB extra`);
      expect(extra, name).toBeLessThan(64_000_000);
    }
  });
});
