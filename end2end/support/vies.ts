import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";

/** A stand-in for VIES that knows one id. Its first answer is an outage inside HTTP 200. */
export async function startVies(): Promise<{ url: string; server: Server }> {
  let isDown = true;
  const server = createServer(async (request, reply) => {
    const { countryCode, vatNumber } = JSON.parse((await request.toArray()).join(""));
    const outage = { actionSucceed: false, errorWrappers: [{ error: "MS_UNAVAILABLE" }] };
    reply.end(
      JSON.stringify(isDown ? outage : { valid: countryCode + vatNumber === "EL094259216", name: "---" }),
    );
    isDown = false;
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, server };
}
