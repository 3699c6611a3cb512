# Installs what the scripts need, where it is missing. Source this from the repository's root.

# install_package PACKAGE
install_package() {
    local sudo=""
    [ "$(id -u)" = 0 ] || sudo=sudo
    echo "installing $1" >&2
    if command -v apt-get >/dev/null; then
        $sudo apt-get update -qq && $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$1"
    elif command -v dnf >/dev/null; then
        $sudo dnf install -y -q "$1"
    elif command -v brew >/dev/null; then
        brew install "$1"
    else
        echo "error: install $1 with your package manager, then run this again" >&2
        return 1
    fi >&2
}

# need COMMAND PACKAGE
need() {
    command -v "$1" >/dev/null || install_package "$2"
}

# need_python MODULE...: puts them in target/python, unless BOAGA_PYTHON names an interpreter already.
need_python() {
    if [ -z "${BOAGA_PYTHON:-}" ]; then
        export BOAGA_PYTHON="$PWD/target/python/bin/python"
        need python3 python3
        python3 -c "import ensurepip" 2>/dev/null || install_package python3-venv
        [ -x "$PWD/target/python/bin/pip" ] || python3 -m venv target/python
    fi
    local module
    for module in "$@"; do
        "$BOAGA_PYTHON" -c "import $module" 2>/dev/null ||
            "$BOAGA_PYTHON" -m pip install --quiet --only-binary :all: "$module" >&2
    done
}

# use_python_package FOLDER: puts the package on Python's path, with the module that Cargo built in FOLDER.
use_python_package() {
    local package="$PWD/target/python-package/$1" extension=so
    [ "$(uname)" != Darwin ] || extension=dylib
    rm -rf "$package"
    mkdir -p "$package"
    cp -R python/boaga "$package"
    cp "${CARGO_TARGET_DIR:-target}/$1/libboaga_native.$extension" "$package/boaga/_native.abi3.so"
    export PYTHONPATH="$package"
}
