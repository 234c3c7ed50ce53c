// A storefront that was written against Magento, with graphql-request as its client.

import { buildClientSchema, getIntrospectionQuery, type IntrospectionQuery, parse, validate } from "graphql";
import { GraphQLClient } from "graphql-request";
import { ADA, expect, NEW_PASSWORD, PASSWORD, test } from "../support/fixtures.ts";

test("a GraphQL client registers, confirms, signs in, reads and resets", async ({ server, inbox }) => {
  const client = new GraphQLClient(`${server.url}/graphql`);
  const schema = buildClientSchema(await client.request<IntrospectionQuery>(getIntrospectionQuery()));
  const ask = <Reply>(query: string, variables?: object): Promise<Reply> => {
    expect(validate(schema, parse(query))).toEqual([]);
    return client.request<Reply>(query, variables);
  };
  const { email } = ADA;
  const signIn = async (password: string): Promise<string> => {
    const reply = await ask<{ generateCustomerToken: { token: string } }>(
      "mutation ($email: String!, $password: String!) { generateCustomerToken(email: $email, password: $password) { token } }",
      { email, password },
    );
    client.setHeader("authorization", `Bearer ${reply.generateCustomerToken.token}`);
    return reply.generateCustomerToken.token;
  };

  await ask(
    "mutation ($input: CustomerCreateInput!) { createCustomerV2(input: $input) { customer { email } } }",
    {
      input: { email, firstname: "Ada", lastname: "Lovelace", password: PASSWORD, is_subscribed: false },
    },
  );
  await inbox.next(/Activate/);
  // This mails a fresh code.
  await expect(signIn(PASSWORD)).rejects.toThrow(/not_activated/);
  expect(
    await ask(
      "mutation ($input: ConfirmEmailInput!) { confirmEmail(input: $input) { customer { firstname } } }",
      {
        input: { email, confirmation_key: (await inbox.next(/Activate/)).code },
      },
    ),
  ).toEqual({ confirmEmail: { customer: { firstname: "Ada" } } });

  const saved = await fetch(`${server.url}/rest/customer/me/addresses`, {
    method: "POST",
    headers: { authorization: `Bearer ${await signIn(PASSWORD)}` },
    body: new URLSearchParams({
      street: "12 Larch Road",
      city: "Salem",
      region: "OR",
      postcode: "97301",
      country: "US",
    }),
  });
  const { id } = await saved.json();
  await ask('mutation { updateCustomerV2(input: { date_of_birth: "1990-12-10" }) { customer { email } } }');
  const read = `{ customer { email lastname date_of_birth default_billing created_at
    addresses { id firstname street city region { region region_code } postcode country_code default_shipping } } }`;
  expect(await ask(read)).toEqual({
    customer: {
      email,
      lastname: "Lovelace",
      date_of_birth: "1990-12-10",
      default_billing: String(id),
      created_at: expect.stringMatching(/^[\d-]{10} [\d:]{8}$/),
      addresses: [
        {
          id,
          firstname: "Ada",
          street: ["12 Larch Road"],
          city: "Salem",
          region: { region: "Oregon", region_code: "OR" },
          postcode: "97301",
          country_code: "US",
          default_shipping: true,
        },
      ],
    },
  });

  await ask("mutation ($email: String!) { requestPasswordResetEmail(email: $email) }", { email });
  await ask(
    "mutation ($email: String!, $token: String!, $new: String!) { resetPassword(email: $email, resetPasswordToken: $token, newPassword: $new) }",
    { email, token: (await inbox.next(/Reset/)).code, new: NEW_PASSWORD },
  );
  await expect(ask(read)).rejects.toThrow(/graphql-authorization/);
  await signIn(NEW_PASSWORD);
  await ask(
    "mutation ($old: String!, $new: String!) { changeCustomerPassword(currentPassword: $old, newPassword: $new) { email } }",
    { old: NEW_PASSWORD, new: PASSWORD },
  );
  expect(await ask("mutation { revokeCustomerToken { result } }")).toEqual({
    revokeCustomerToken: { result: true },
  });
  await expect(ask(read)).rejects.toThrow(/graphql-authorization/);
  await signIn(PASSWORD);
});
