// Seeds a store: writes a CSV file of invented customers, the same at each run.
import { createHash } from "node:crypto";
import { closeSync, openSync, writeSync } from "node:fs";

const SYLLABLES =
  "a an ber ca da del e el fa gio ha i jo ka le li ma mi na no o pe ra ri sa son ta ti u va wil zé".split(
    " ",
  );

export const OLD_PASSWORD = "an old password";

/** A name for each number, scattered over the alphabet. */
function name(number: number, syllables: number): string {
  const mixed = Math.imul(number + 1, 0x9e3779b1) >>> 0;
  const word = Array.from(
    { length: syllables },
    (_, place) => SYLLABLES[(mixed >>> (27 - 5 * place)) & 31],
  ).join("");
  return word[0].toUpperCase() + word.slice(1);
}

export function customer(index: number): { email: string; first: string; last: string } {
  const [first, last] = [name((index * 7919) % 3001, 3), name(index % 150_001, 4)];
  const email = `${last}.${first}${index}@example.com`.toLowerCase().replaceAll("é", "e");
  return { email, first, last };
}

/** What else a customer can be searched by. Every third has a company. */
export function extras(index: number): Record<"oldId" | "phone" | "company" | "postcode", string> {
  return {
    oldId: String(index + 1001),
    phone: `+49 30 ${1_000_000 + ((index * 7919) % 9_000_000)}`,
    company: index % 3 === 0 ? `${name(index % 40_009, 4)} GmbH` : "",
    postcode: String(10_000 + ((index * 31) % 8_000) * 11),
  };
}

/** As Magento 2 exports them, with its SHA-256 hashes unless one `hash` is given for all. `whole` adds an address and the like. */
export function writeCustomers(count: number, path: string, hash?: string, whole = false): void {
  const file = openSync(path, "w");
  let text = `email,firstname,lastname,created_at,password_hash${whole ? ",id,phone,company,postcode,street,city,country" : ""}\n`;
  for (let index = 0; index < count; index += 1) {
    const { email, first, last } = customer(index);
    const salt = createHash("md5").update(email).digest("hex");
    const digest = createHash("sha256")
      .update(salt + OLD_PASSWORD)
      .digest("hex");
    const created = new Date(1.3e12 + index * 4e5).toISOString().slice(0, 19).replace("T", " ");
    text += `${email},${first},${last},${created},${hash ?? `${digest}:${salt}:1`}`;
    text += whole ? `,${Object.values(extras(index)).join(",")},Lindenweg ${index % 200},Berlin,DE\n` : "\n";
    if (text.length > 1e6 || index === count - 1) {
      writeSync(file, text);
      text = "";
    }
  }
  closeSync(file);
}
