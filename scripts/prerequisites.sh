# What the tests need. On Debian and Ubuntu it is installed; elsewhere it is named.

has() { command -v "$1" >/dev/null; }

has_sdk() { has dotnet && [[ $(dotnet --list-sdks) =~ (^|$'\n')10\.0\. ]]; }

has_browser() { [[ -n ${CHROMIUM:-} ]] || has chromium-headless-shell || has chromium || has google-chrome; }

has_firefox() { [[ -n ${FIREFOX:-} ]] || has firefox-esr || has firefox; }

has_recent_node() { has node && node --eval 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)'; }

has_nginx() { has nginx || [[ -x /usr/sbin/nginx ]]; }

has_pgbouncer() { has pgbouncer || [[ -x /usr/sbin/pgbouncer ]]; }

has_postgres() { has initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null; }

# The system's own, for which Debian's packages are, unless PYTHON names another.
export PYTHON=${PYTHON:-/usr/bin/python3}

has_python_tools() { "$PYTHON" -c 'import build, django, django_otp, flake8, gunicorn, jwt, mypy, setuptools, wheel' 2>/dev/null; }

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

distribution() { [[ -r /etc/os-release ]] && (source /etc/os-release && echo "$ID ${ID_LIKE:-}") || true; }

# The tests start servers of their own, so a package's service is kept from starting, now and at boot.
apt_install() (
  echo "Installing with apt, as root: $*"
  as_root apt-get update -qq

  local policy=/usr/sbin/policy-rc.d
  if [[ ! -e $policy ]]; then
    trap "as_root rm -f $policy; disable_services $*" EXIT
    printf '#!/bin/sh\nexit 101\n' | as_root tee "$policy" >/dev/null
    as_root chmod +x "$policy"
  else
    trap "disable_services $*" EXIT
  fi

  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
)

disable_services() {
  local name
  for name in "$@"; do
    [[ $name =~ ^(nginx|caddy|postgresql|pgbouncer)$ ]] || continue
    [[ ! -d /run/systemd/system ]] || as_root systemctl stop "$name"
    [[ ! -x /etc/init.d/$name ]] || as_root update-rc.d "$name" disable
    as_root rm -f "/etc/systemd/system/multi-user.target.wants/$name.service"
  done
}

# Debian 12 has Node 18.
install_node() {
  echo "Installing Node 22 into artifacts/node-22"
  npm install --prefix artifacts/node-22 --loglevel error --no-audit --no-fund "node-linux-$(node --print process.arch)@22"
  PATH=$(echo "$PWD"/artifacts/node-22/node_modules/node-linux-*/bin):$PATH
}

ensure_prerequisites() {
  has_sdk || export DOTNET_ROOT="$HOME/.dotnet" PATH="$HOME/.dotnet:$PATH"

  if [[ $(distribution) != *debian* ]]; then
    local missing=()
    has_sdk || missing+=("the .NET 10 SDK")
    has oathtool || missing+=("oathtool (OATH Toolkit)")
    has_postgres || missing+=("the PostgreSQL server (initdb on PATH)")
    has_pgbouncer || missing+=(PgBouncer)
    has git || missing+=(git)
    has_nginx || missing+=(nginx)
    has caddy || missing+=(Caddy)
    has npm && has_recent_node || missing+=("Node 20 or later, with npm")
    has faketime || missing+=(libfaketime)
    has_python_tools || missing+=("build, Django, django-otp, flake8, gunicorn, mypy, PyJWT, setuptools and wheel for the Python in PYTHON")
    has_firefox || missing+=("Firefox (on PATH, or its path in FIREFOX)")
    has_browser || missing+=("Chromium or Chrome (on PATH, or its path in CHROMIUM)")
    ((${#missing[@]} == 0)) || { printf 'Please install %s.\n' "${missing[@]}" >&2; exit 1; }
    return
  fi

  local packages=()
  has oathtool || packages+=(oathtool)
  has_postgres || packages+=(postgresql)
  has_pgbouncer || packages+=(pgbouncer)
  has git || packages+=(git)
  has_nginx || packages+=(nginx)
  has caddy || packages+=(caddy)
  has npm || packages+=(npm)
  has faketime || packages+=(faketime)
  has_python_tools || packages+=(python3-{build,django,django-otp,flake8,gunicorn,jwt,mypy,setuptools,wheel})
  has_firefox || packages+=("$([[ $(distribution) == *ubuntu* ]] && echo firefox || echo firefox-esr)")
  has_sdk || packages+=(ca-certificates curl libicu-dev)

  # Ubuntu's chromium package is a snap, which cannot run in a container. There, ensure_browser takes over.
  has_browser || [[ $(distribution) == *ubuntu* ]] || packages+=(chromium-headless-shell fonts-dejavu-core)
  ((${#packages[@]} == 0)) || apt_install "${packages[@]}"

  has_recent_node || install_node
  has_sdk || echo "Installing the .NET 10 SDK into $DOTNET_ROOT"
  has_sdk || curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0 --install-dir "$DOTNET_ROOT"
}

# Falls back on Playwright's own browser. Call it after the build, which brings Playwright's installer.
ensure_browser() {
  local playwright=App.E2E/bin/Release/net10.0/.playwright
  has_browser || echo "Installing Playwright's Chromium, and its libraries with apt"
  has_browser || "$playwright"/node/*/node "$playwright/package/cli.js" install --with-deps chromium
}

# For the Node apps that the tests guard and send webhooks to, and the docs' examples.
ensure_node_packages() {
  echo "Installing Turbo, bcryptjs, express, htmx, jose and standardwebhooks into artifacts/node"
  npm install --prefix artifacts/node --loglevel error --no-audit --no-fund --ignore-scripts \
    @hotwired/turbo@8.0.23 bcryptjs@3.0.2 express@5.3.0 htmx.org@2.0.11 jose@6.2.19 standardwebhooks@1.4.2
}
