import type { Visitor } from "./visitor.ts";

/** Chromium's virtual authenticator. While it is touched, it answers at once, also the autofill. */
export async function plugIn({ page }: Visitor): Promise<(touched: boolean) => Promise<unknown>> {
  const browser = await page.context().newCDPSession(page);
  await browser.send("WebAuthn.enable");
  const { authenticatorId } = await browser.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return (enabled) => browser.send("WebAuthn.setAutomaticPresenceSimulation", { authenticatorId, enabled });
}
