# Guards https://wiki.example.com, an app on 127.0.0.1:3000. TwoFactorBlazor listens on 127.0.0.1:5000.
# Checked only against Traefik's documented headers: no test runs this file.
# Traefik does not drop a client's Remote_User and the like, so have the app read Remote-Assertion.
http:
  routers:
    wiki:
      rule: Host(`wiki.example.com`)
      middlewares: [wiki-host, twofactor]
      service: wiki
      tls: {}
  middlewares:
    # Written out, because a client chooses the port in its Host header.
    wiki-host:
      headers:
        customRequestHeaders:
          Host: wiki.example.com
    twofactor:
      forwardAuth:
        address: http://127.0.0.1:5000/gate/check?method=forwarded
        trustForwardHeader: false
        authResponseHeadersRegex: ^Remote-
  services:
    wiki:
      loadBalancer:
        servers:
          - url: http://127.0.0.1:3000
