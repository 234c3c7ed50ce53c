/* Puts the code of each feature side by side. The kernel maps code in runs of many pages, so a feature
   that a shop does not use then takes no memory. A pattern that matches nothing does no harm. */
SECTIONS {
  .text.by_feature : {
    /* What every server runs, though its name matches a pattern below. */
    *(.text.*drop_in_place* .text.*__ctor* .text.*rest*operations* .text.*rest*operation*route* .text.*rest*Dialect* .text.*import*wrapping*)
    *(.text.*server_fn* .text.*latchkey*service*staff*)
    *(.text.*latchkey*service*shop* .text.*latchkey*oidc* .text.*latchkey*identity* .text.*latchkey*social*)
    *(.text.*juniper* .text.*latchkey*graphql*)
    *(.text.*latchkey*admin* .text.*latchkey*http*rest* .text.*schemars*)
    *(.text.*latchkey*import* .text.*latchkey*outside*table* .text.*calamine* .text.*csv* .text._ZN3zip* .text._ZN3cfb*)
    *(.text.*chardetng* .text.*encoding_rs* .text.*quick_xml* .text.*indicatif* .text.*htmlize* .text.*zlib_rs*)
    *(.text.*latchkey*doctor* .text.*latchkey*cli*Command*run* .text.*latchkey*cli*export* .text.*prometheus*)
    *(.text.*latchkey*passkey*closure* .text.*webauthn* .text.*cbor* .text.*x509* .text._ZN3der* .text.*crypto_bigint*)
    *(.text.*sqlx_postgres*)
    *(.text._ZN6rustls* .text.*webpki* .text._ZN7reqwest* .text.*hyper*client* .text.*mldsa* .text.*mlkem*)
    *:*25519*(.text)
    *(.text.*image_webp* .text._ZN3png* .text._ZN3gif* .text._ZN*toml*)
  }
}
INSERT AFTER .text;
