# Shared by setup.sh, test.sh and .ci/run, which source it from the top folder.

llvm=llvm-${AG_LLVM:-19}
BUILD_PACKAGES="g++ cmake ninja-build antlr4 libantlr4-runtime-dev $llvm-dev $llvm-tools libzstd-dev zlib1g-dev default-jdk-headless"
TEST_PACKAGES="python3 libgtest-dev python3-jsonschema graphviz groff-base make dpkg-dev file libasm-java chromium neovim emacs-nox elpa-eglot git"

# Installs those of the given Debian packages that are missing, and says so.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Going on, in the hope that you have the likes of: $*"
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing with apt-get: ${missing[*]}"
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# configure FOLDER [CMAKE_OPTION...]
configure() {
  local generator=()
  # An existing folder keeps its generator.
  if [ ! -f "$1/CMakeCache.txt" ] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  # The Bash of macOS takes an empty array for an unset one.
  cmake -S . -B "$1" ${generator[@]+"${generator[@]}"} ${AG_LLVM:+"-DLLVM_DIR=/usr/lib/$llvm/lib/cmake/llvm"} \
    --log-level=WARNING "${@:2}"
}

# build FOLDER TARGET
build() {
  cmake --build "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$2"
}
