# shellcheck shell=bash
# Functions that the other scripts share: they install what is missing, and build.
# docs/clusters.md lists the variables that steer them. All their output goes to standard error.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
cache=${ROOST_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/roost}
torch_version=2.9.1

build_packages=(g++ cmake ninja-build pkg-config python3-venv dpkg-dev file
  libbox2d-dev libcxxopts-dev libfmt-dev libgif-dev libhwy-dev
  libglm-dev libgloo-dev libmuparser-dev libopencv-core-dev libopencv-imgproc-dev libopencv-ml-dev
  libpagmo-dev libpng-dev
  libcpp-httplib-dev libpugixml-dev libstb-dev libtbb-dev libzip-dev nlohmann-json3-dev zlib1g-dev)

say() { echo "roost: $*" >&2; }

install_packages() {
  if [[ -n ${ROOST_NO_APT:-} ]] || ! command -v dpkg-query >/dev/null; then return; fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  if ((${#missing[@]} == 0)); then return; fi
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "these packages are missing, and there is no sudo: ${missing[*]}. See docs/clusters.md."
      exit 1
    fi
    as_root=(sudo)
  fi
  say "installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Sets $python to that of Roost's own virtual environment.
find_python() {
  python=$cache/python/bin/python
  if [[ ! -x $cache/python/bin/pip ]]; then python3 -m venv "$cache/python" >&2; fi
}

# Installs the packages of a requirements file there, once for each version of the file.
install_python_tools() {
  find_python
  local stamp
  stamp=$cache/python/$(sha256sum <"$1" | cut -c1-16).installed
  if [[ -e $stamp ]]; then return; fi
  "$python" -m pip install --quiet -r "$1" >&2
  touch "$stamp"
}

# Prints the folder of a PyTorch that python3 already has, if that is 2.7 or later; earlier ones have another C++ ABI.
existing_libtorch() {
  python3 - 2>/dev/null <<'PYTHON' || true
import importlib.metadata, importlib.util
if tuple(map(int, importlib.metadata.version("torch").split(".")[:2])) >= (2, 7):
    print(importlib.util.find_spec("torch").submodule_search_locations[0])
PYTHON
}

install_libtorch() {
  local folder=$1 cpu_index=${ROOST_TORCH_INDEX-https://download.pytorch.org/whl/cpu}
  say "installing LibTorch $torch_version in $folder; this happens once"
  find_python
  rm -rf "$folder.partial"
  local pip=("$python" -m pip install --quiet --no-compile --no-cache-dir --target "$folder.partial")
  if [[ $cuda == ON ]]; then
    "${pip[@]}" "torch==$torch_version" >&2
  elif [[ -z $cpu_index ]] ||
    ! "${pip[@]}" --no-deps --retries 0 --timeout 10 --index-url "$cpu_index" "torch==$torch_version" 2>/dev/null; then
    # The ordinary wheel, with only the two CUDA libraries that its CPU part loads.
    "${pip[@]}" --no-deps "torch==$torch_version" "nvidia-cuda-cupti-cu12==12.8.90; platform_machine == 'x86_64'" \
      "nvidia-cuda-runtime-cu12==12.8.90; platform_machine == 'x86_64'" >&2
  fi
  mv -T "$folder.partial" "$folder"
}

# Sets $libtorch and $cuda.
find_libtorch() {
  cuda=${ROOST_CUDA:-$(if [[ -e /dev/nvidiactl || -e /dev/dxg ]]; then echo ON; else echo OFF; fi)}
  case ${cuda^^} in 1 | ON | YES | TRUE) cuda=ON ;; *) cuda=OFF ;; esac
  libtorch=${ROOST_LIBTORCH:-}
  if [[ -n $libtorch ]]; then return; fi
  local own=$cache/torch-$torch_version-cuda-${cuda,,}
  if [[ ! -d $own ]]; then libtorch=$(existing_libtorch); fi
  if [[ -n $libtorch ]]; then return; fi
  if [[ ! -d $own ]]; then install_libtorch "$own"; fi
  libtorch=$own/torch
}

# build CMAKE_OPTION... -- TARGET...
build() {
  local options=() wanted
  while [[ $1 != -- ]]; do
    options+=("$1")
    shift
  done
  shift
  mkdir -p "$root/build"
  (
    # The jobs of an array may all start at once.
    flock 9
    install_packages "${build_packages[@]}"
    find_libtorch
    options+=("-DROOST_LIBTORCH=$libtorch" "-DROOST_CUDA=$cuda")
    for wanted in "${options[@]}"; do
      if [[ -e $root/build/build.ninja ]] &&
        sed 's/:[A-Z]*=/=/' "$root/build/CMakeCache.txt" | grep -xF -- "${wanted#-D}" >/dev/null; then continue; fi
      cmake -S "$root" -B "$root/build" -G Ninja --log-level=WARNING "${options[@]}" >&2
      break
    done
    ninja -C "$root/build" -j "$(nproc)" "$@" | sed -u -e '/^ninja: /d' -e '/Re-checking globbed/d' >&2
  ) 9>"$root/build/lock"
}
