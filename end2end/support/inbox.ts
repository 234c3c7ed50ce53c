import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { expect } from "@playwright/test";
import { simpleParser } from "mailparser";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export type Mail = { to: string; subject: string; text: string; html: string; code: string; link: string };

/** A real SMTP server on loopback. */
export class Inbox {
  private readonly unread: Mail[] = [];
  private readonly server: SMTPServer;

  private constructor(options: SMTPServerOptions) {
    this.server = new SMTPServer({
      disableReverseLookup: true,
      closeTimeout: 100,
      ...options,
      onData: async (stream, session, done) => {
        // A sender that is killed leaves half a mail, which does not count.
        const mail = await simpleParser(stream).catch(() => undefined);
        if (!mail) return done(new Error("cut short"));
        const { subject = "", text = "", html } = mail;
        const [code, link] = [/\b\d{6}\b/, /^http\S+/m].map((pattern) => text.match(pattern)?.[0] ?? "");
        this.unread.push({
          to: session.envelope.rcptTo[0].address,
          subject,
          text,
          html: html || "",
          code,
          link,
        });
        done();
      },
    });
    // A client that rejects our certificate hangs up, which the tests of TLS bring about.
    this.server.on("error", () => {});
  }

  static async start(
    options: SMTPServerOptions = { disabledCommands: ["AUTH", "STARTTLS"] },
  ): Promise<Inbox> {
    const inbox = new Inbox(options);
    await once(inbox.server.listen(0, "127.0.0.1"), "listening");
    return inbox;
  }

  get port(): number {
    return (this.server.server.address() as AddressInfo).port;
  }

  /** Waits for the oldest unread mail with such a subject. */
  async next(subject: RegExp): Promise<Mail> {
    const position = (): number => this.unread.findIndex((mail) => subject.test(mail.subject));
    await expect.poll(position, `a mail about ${subject}`).not.toBe(-1);
    return this.unread.splice(position(), 1)[0];
  }

  codeFor(address: string): string | undefined {
    return this.unread.findLast((mail) => mail.to === address && mail.code)?.code;
  }

  async awayDuring(work: () => Promise<void>): Promise<void> {
    const { port } = this;
    const closed = once(this.server.server.close(), "close");
    await work();
    await closed;
    await once(this.server.server.listen(port, "127.0.0.1"), "listening");
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.server.close(resolve));
  }
}
