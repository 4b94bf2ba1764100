# Guards https://wiki.example.com, an app on 127.0.0.1:3000. TwoFactorBlazor listens on 127.0.0.1:5000.
# For Traefik 3; in 2, write HeadersRegexp. Checked only against its documentation: no test runs this file.
http:
  routers:
    wiki:
      rule: Host(`wiki.example.com`)
      middlewares: [wiki-host, no-upgrade, twofactor, never-cached]
      service: wiki
      tls: {}
    wiki-websocket:
      rule: Host(`wiki.example.com`) && HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [wiki-host, only-websocket, twofactor, never-cached]
      service: wiki
      tls: {}
  middlewares:
    # Only a WebSocket is passed on. Inside another protocol, such as h2c, a client could send requests that nobody checks.
    no-upgrade:
      headers:
        customRequestHeaders:
          Upgrade: ""
    only-websocket:
      headers:
        customRequestHeaders:
          Upgrade: websocket
    # Written out, because a client chooses the port in its Host header.
    wiki-host:
      headers:
        customRequestHeaders:
          Host: wiki.example.com
    twofactor:
      forwardAuth:
        address: http://127.0.0.1:5000/gate/check?method=forwarded
        trustForwardHeader: false
        # Also drops the client's copies, with any separator, such as Remote_User.
        authResponseHeadersRegex: (?i)^remote[^a-z0-9]
    # Traefik cannot tell a user's answer from a stranger's, so none is kept by any cache.
    # To have public files cached, give their paths a router of their own, without this.
    never-cached:
      headers:
        customResponseHeaders:
          Cache-Control: private, no-store
          CDN-Cache-Control: ""
          Cloudflare-CDN-Cache-Control: ""
          Surrogate-Control: ""
          Edge-Control: ""
          X-Accel-Expires: ""
  services:
    wiki:
      loadBalancer:
        servers:
          - url: http://127.0.0.1:3000
