/* Puts the code of each feature side by side. The kernel maps code in runs of many pages, so a feature
   that a shop does not use then takes no memory. A pattern that matches nothing does no harm. */
SECTIONS {
  .text.by_feature : {
    /* What every server runs, though its name matches a pattern below. */
    *(.text.*drop_in_place* .text.*__ctor* .text.*rest*operations* .text.*rest*operation*route* .text.*rest*Dialect* .text.*import*wrapping*)
    *(.text.*rest9operation9operation* .text.*is_admin_path* .text.*import6System* .text.*augment_args* .text.*db8passkeys*)
    *(.text.*islands7passkey* .text.*compute_sha256* .text.*generate_challenge* .text.*factors4list* .text.*factors8passkeys*)
    *(.text.*factors10of_account* .text.*config9providers* .text.*import9DateOrder* .text.*OldHash4read* .text.*secure_algs*)
    *(.text.*server_fn* .text.*latchkey*service*staff*)
    *(.text.*latchkey*service*shop* .text.*latchkey*oidc* .text.*latchkey*identity* .text.*latchkey*social*)
    *(.text.*latchkey*providers* .text.*oauth2* .text.*serde_path_to_error*)
    *(.text.*juniper* .text.*latchkey*graphql*)
    *(.text.*latchkey*admin* .text.*latchkey*http*rest* .text.*schemars* .text.*latchkey*authority* .text.*forms*staff*)
    *(.text.*latchkey*import* .text.*latchkey*outside*table* .text.*calamine* .text.*csv* .text._ZN3zip* .text._ZN3cfb*)
    *(.text.*chardetng* .text.*encoding_rs* .text.*quick_xml* .text.*indicatif* .text.*htmlize* .text.*zlib_rs*)
    *(.text.*zopfli* .text.*flate2* .text.*console* .text.*regex_lite* .text.*crypto3old* .text.*refresh_all* .text.*service4base3vat*)
    *(.text.*latchkey*doctor* .text.*latchkey*cli*Command*run* .text.*latchkey*cli*export* .text.*cli6client* .text.*prometheus*)
    *(.text.*latchkey*passkey*closure* .text.*webauthn* .text.*cbor* .text.*x509* .text._ZN3der* .text.*crypto_bigint*)
    *(.text.*access7factors* .text.*ecdsa* .text.*primeorder* .text._ZN3rsa* .text.*$der..* .text._ZN4time* .text.*$time..*)
    *(.text.*sqlx_postgres*)
    *(.text.*rustls* .text.*webpki* .text.*reqwest* .text.*hyper*client* .text.*mldsa* .text.*mlkem*)
    *:*25519*(.text)
    *:*mldsa*(.text)
    *:*mlkem*(.text)
    *:*mont*(.text)
    *:*chacha*(.text)
    *(.text.*image_webp* .text._ZN3png* .text._ZN3gif* .text.*fdeflate* .text._ZN*toml*)
    /* Ways to draw a view that we never take, sorting long lists, and what only an error needs. */
    *(.text.*into_any*7resolve* .text.*into_any7to_html17* .text.*to_html_async_ooo* .text.*tachys*5build17* .text.*tachys*7rebuild17*)
    *(.text.*core5slice4sort*quicksort* .text.*core5slice4sort*drift*)
    *(.text.*core..fmt..Debug* .text.*core..error..Error* .text.*anyhow*object_*)
  }
}
INSERT AFTER .text;
