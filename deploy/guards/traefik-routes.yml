# Latchkey on port 3000 and a shop on port 8000, with guarded pages. See docs/guards.md.
http:
  middlewares:
    # Only forwardAuth can remove headers by a pattern, so public pages ask Traefik itself, which always agrees.
    no-identity:
      forwardAuth:
        address: "http://127.0.0.1:8082/ping"
        authResponseHeadersRegex: (?i)latchkey
    guests:
      forwardAuth:
        address: "http://127.0.0.1:3000/guard/guests?store=default"
        authResponseHeadersRegex: (?i)latchkey
    customers:
      forwardAuth:
        address: "http://127.0.0.1:3000/guard/customers?store=default"
        authResponseHeadersRegex: (?i)latchkey
    staff:
      forwardAuth:
        address: "http://127.0.0.1:3000/guard/staff?store=default"
        authResponseHeadersRegex: (?i)latchkey
    orders-staff:
      forwardAuth:
        address: "http://127.0.0.1:3000/guard/staff?store=default&role=orders"
        authResponseHeadersRegex: (?i)latchkey

  routers:
    account:
      rule: Host(`account.shop.example`)
      service: latchkey
    public:
      rule: Host(`www.shop.example`)
      middlewares: [no-identity]
      service: shop
    join:
      rule: Host(`www.shop.example`) && PathRegexp(`(?i)^/join`)
      middlewares: [guests]
      service: shop
    members:
      rule: Host(`www.shop.example`) && PathRegexp(`(?i)^/members`)
      middlewares: [customers]
      service: shop
    staff:
      rule: Host(`www.shop.example`) && PathRegexp(`(?i)^/staff`)
      middlewares: [staff]
      service: shop
    dispatch:
      rule: Host(`www.shop.example`) && PathRegexp(`(?i)^/dispatch`)
      middlewares: [orders-staff]
      service: shop

  services:
    latchkey:
      loadBalancer:
        servers: [{ url: "http://127.0.0.1:3000" }]
    shop:
      loadBalancer:
        servers: [{ url: "http://127.0.0.1:8000" }]
