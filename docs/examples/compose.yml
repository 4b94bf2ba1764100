# The sign-in in front of an app, on one machine. First: dotnet publish App /t:PublishContainer
# Then: docker compose -f docs/examples/compose.yml up, and open the set-up link in the log.
services:
  login:
    image: twofactor:latest
    read_only: true
    tmpfs: [/tmp]
    restart: unless-stopped
    stop_grace_period: 30s
    ports: ["127.0.0.1:5000:8080"]
    volumes: ["login:/home/app"]
    environment:
      TwoFactor__PublicUrl: http://localhost:5000
      TwoFactor__Apps__0__Name: Shop
      TwoFactor__Apps__0__Url: http://app.localhost:5000
      TwoFactor__Apps__0__Upstream: http://app:80
      TwoFactor__Apps__0__Roles: Everyone

  # Put yours here. This one prints the headers that it gets. It has no published port, so all requests pass the sign-in.
  app:
    image: traefik/whoami

volumes:
  login:
