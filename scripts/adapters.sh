# The adapters for Express and Django: their packages, and the checks in their own languages.

npm_install() { npm "$@" --loglevel error --no-audit --no-fund --ignore-scripts; }

# Into artifacts/package, and from there into the samples.
pack_adapters() {
  local packages=$PWD/artifacts/package sample
  mkdir -p "$packages"
  rm -rf "$packages"/twofactorblazor[-_]* clients/express/dist

  npm_install ci --prefix clients/express
  (cd clients/express && npm pack --loglevel error --pack-destination "$packages")
  for sample in samples/express samples/spa; do
    rm -rf "$sample"/node_modules/{twofactorblazor-express,.package-lock.json}
    npm_install install --prefix "$sample" --no-package-lock --prefer-offline
  done

  "$PYTHON" -m build --wheel --no-isolation --outdir "$packages" clients/django 2>&1 | tail -1
  rm -rf clients/django/build
}

check_adapters() {
  npm run --prefix clients/express --silent lint
  npm run --prefix clients/express --silent test
  (
    cd clients/django
    "$PYTHON" -m flake8 . ../../samples/django
    "$PYTHON" -m mypy --cache-dir ../../artifacts/mypy
    "$PYTHON" -m django test --settings tests.settings
  )
}
