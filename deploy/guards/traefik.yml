# Traefik's static configuration. The routes are in traefik-routes.yml. See docs/guards.md.
entryPoints:
  websecure:
    address: ":443"
    asDefault: true
    http:
      # Add your certificate resolver here.
      tls: {}
      encodedCharacters:
        # Otherwise /%2Fstaff passes as a public page, and the shop may read it as /staff.
        allowEncodedSlash: false
  # For the middleware no-identity.
  self:
    address: "127.0.0.1:8082"

ping:
  entryPoint: self

providers:
  file:
    filename: traefik-routes.yml
