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
  check_django
}

check_django() (
  local environments=$PWD/artifacts/django version
  cd clients/django
  "$PYTHON" -m flake8 . ../../samples/django
  "$PYTHON" -m mypy --cache-dir ../../artifacts/mypy
  test_django "$PYTHON" tests

  if ! has micromamba; then
    echo "NOT RUN, for want of micromamba: the adapter's tests on Django 4.2, 5.2 and 6.0, and those with REST framework, allauth and Channels."
    return
  fi

  # One Python with the libraries, and each older Django by itself in a folder that goes in front of it.
  conda_install "$environments/6.0" \
    python=3.12 django=6.0 djangorestframework=3.16 django-allauth=65 channels=4 cryptography oauthlib pyjwt requests
  conda_install "$environments/5.2" --no-deps django=5.2
  conda_install "$environments/4.2" --no-deps django=4.2
  for version in 4.2 5.2 6.0; do
    export PYTHONPATH=$environments/$version
    [[ $("$environments/6.0/bin/python" -m django --version) == "$version"* ]]
    test_django "$environments/6.0/bin/python" tests
    test_django "$environments/6.0/bin/python" library_tests
  done
)

test_django() {
  echo "Django $("$1" -m django --version): $2"
  "$1" -m django test "$2" --settings "$2.settings"
}

# Into a folder, unless that has just these packages already.
conda_install() {
  local folder=$1
  shift
  [[ $(cat "$folder/asked-for" 2>/dev/null) != "$*" ]] || return 0

  echo "Installing from conda-forge into $folder: $*"
  rm -rf "$folder"
  micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "$@"
  echo "$*" >"$folder/asked-for"
}
