# shellcheck shell=bash
# Functions that the other scripts share: they install what is missing, and build.
# docs/clusters.md lists the variables that steer them. All their output goes to standard error.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
cache=${ROOST_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/roost}
torch_version=2.9.1
# It has the one header that NCCL's need and PyTorch's own packages lack.
cccl=nvidia-cuda-cccl-cu12==12.8.90
cpu_index=${ROOST_TORCH_INDEX-https://download.pytorch.org/whl/cpu}

build_packages=(g++ cmake ninja-build pkg-config python3-venv dpkg-dev file
  libboost-context-dev libbox2d-dev libcxxopts-dev libfmt-dev libgif-dev libhwy-dev
  libglm-dev libgloo-dev libmuparser-dev libopencv-core-dev libopencv-imgproc-dev libopencv-ml-dev
  libpagmo-dev libpng-dev libssl-dev libturbojpeg0-dev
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
  if [[ ! -x $cache/python/bin/pip ]]; then "${base_python:-python3}" -m venv "$cache/python" >&2; fi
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

# Installs the whole of PyTorch there. Without a GPU, the CPU's wheel is tried first.
install_pytorch() {
  find_python
  if [[ -n $(libtorch_of "$python") ]]; then return; fi
  say "installing PyTorch $torch_version in $cache/python; this happens once"
  choose_cuda
  if [[ $cuda == ON || -z $cpu_index ]] ||
    ! "$python" -m pip install --quiet --retries 0 --timeout 10 --index-url "$cpu_index" "torch==$torch_version" 2>/dev/null; then
    "$python" -m pip install --quiet --no-compile --no-cache-dir "torch==$torch_version" >&2
  fi
}

# For the slow tests, the linters and the benchmarks. PyTorch comes first, or pip would take the build for GPUs.
install_all_python_tools() {
  install_pytorch
  install_python_tools "$root/tests/requirements.txt"
  install_python_tools "$root/tests/requirements-slow.txt"
}

# libtorch_of PYTHON [VERSION] prints the folder of that Python's PyTorch, if it is that version, or else 2.7 or later;
# earlier ones have another C++ ABI.
libtorch_of() {
  "$1" - "${2:-}" 2>/dev/null <<'PYTHON' || true
import importlib.metadata, importlib.util, sys
version = importlib.metadata.version("torch")
if version.startswith(sys.argv[1]) and tuple(map(int, version.split(".")[:2])) >= (2, 7):
    print(importlib.util.find_spec("torch").submodule_search_locations[0])
PYTHON
}

# fetch_wheels FOLDER PIP_ARGUMENT... Only their libraries are used, so they need not suit this Python.
fetch_wheels() {
  find_python
  "$python" -m pip install --quiet --no-compile --no-cache-dir --target "$@" --python-version 3.12 --only-binary :all: >&2
}

install_libtorch() {
  local folder=$1.partial
  say "installing LibTorch $torch_version in $1; this happens once"
  find_python
  rm -rf "$folder"
  if [[ $cuda == ON ]]; then
    fetch_wheels "$folder" "torch==$torch_version" "$cccl"
  elif [[ -z $cpu_index ]] ||
    ! fetch_wheels "$folder" --no-deps --retries 0 --timeout 10 --index-url "$cpu_index" "torch==$torch_version" 2>/dev/null; then
    # The ordinary wheel, with only the two CUDA libraries that its CPU part loads.
    fetch_wheels "$folder" --no-deps "torch==$torch_version" "nvidia-cuda-cupti-cu12==12.8.90; platform_machine == 'x86_64'" \
      "nvidia-cuda-runtime-cu12==12.8.90; platform_machine == 'x86_64'"
  fi
  mv -T "$folder" "$1"
}

# A variable that was given once holds until it is given again. Empty, it is forgotten.
recall_choices() {
  local name file
  for name in ROOST_CUDA ROOST_LIBTORCH ROOST_NO_APT; do
    file=$root/build/choices/$name
    if [[ ! -v $name && -e $file ]]; then printf -v "$name" %s "$(<"$file")"; fi
  done
}

remember_choices() {
  mkdir -p "$root/build/choices"
  printf %s "${ROOST_CUDA:-}" >"$root/build/choices/ROOST_CUDA"
  printf %s "${ROOST_LIBTORCH:+$libtorch}" >"$root/build/choices/ROOST_LIBTORCH"
  printf %s "${ROOST_NO_APT:-}" >"$root/build/choices/ROOST_NO_APT"
}

# Given Roost's command line, it makes `setup --cuda` and `setup --cpu` set ROOST_CUDA.
read_setup_flags() {
  if [[ ${1:-} != setup ]]; then return; fi
  if [[ " $* " == *" --cuda "* ]]; then ROOST_CUDA=1; fi
  if [[ " $* " == *" --cpu "* ]]; then ROOST_CUDA=0; fi
}

# Sets $cuda.
choose_cuda() {
  local wanted=${ROOST_CUDA:-}
  case ${wanted^^} in
    1 | ON | YES | TRUE) cuda=ON ;;
    0 | OFF | NO | FALSE) cuda=OFF ;;
    "" | AUTO) if [[ -e /dev/nvidiactl || -e /dev/dxg ]]; then cuda=ON; else cuda=OFF; fi ;;
    *) say "ROOST_CUDA is '$wanted'; use 1, 0 or auto" && exit 2 ;;
  esac
}

# Whether the LibTorch in that folder can do what $cuda asks.
suits() { [[ -e $1/lib/libtorch_cpu.so && ($cuda == OFF || -e $1/lib/libtorch_cuda.so) ]]; }

# find_libtorch [PYTHON VERSION] sets $libtorch and $cuda. It takes the one that the user named, Roost's own, or one that
# a Python has, and else installs one.
find_libtorch() {
  choose_cuda
  local own=$cache/torch-$torch_version-cuda-${cuda,,} owner
  if [[ -n ${ROOST_LIBTORCH:-} ]]; then
    libtorch=$(realpath -ms "$ROOST_LIBTORCH")
    if suits "$libtorch"; then return; fi
    if [[ -e $libtorch/lib/libtorch_cpu.so ]]; then
      say "the LibTorch in $libtorch has no CUDA, so a job would train on the CPU."
      say "Name one that has in ROOST_LIBTORCH, or leave that empty to have one installed, or set ROOST_CUDA=0."
    else
      say "there is no lib/libtorch_cpu.so in $libtorch. Name another folder in ROOST_LIBTORCH, or leave that empty."
    fi
    exit 1
  fi
  # The build for GPUs serves CPUs too.
  for libtorch in "$own/torch" "$cache/torch-$torch_version-cuda-on/torch"; do
    if [[ -d $libtorch ]]; then return; fi
  done
  for owner in "$cache/python/bin/python" "${1:-python3}"; do
    libtorch=$(libtorch_of "$owner" "${2:-}")
    if suits "$libtorch"; then return; fi
  done
  install_libtorch "$own"
  libtorch=$own/torch
  if ! suits "$libtorch"; then
    rm -rf "$own"
    say "PyTorch's wheel for this machine has no CUDA. Name a LibTorch that has in ROOST_LIBTORCH, or set ROOST_CUDA=0."
    exit 1
  fi
}

# pinned_libtorch PYTHON prints the folder that pip's build takes LibTorch's headers from.
pinned_libtorch() {
  base_python=$1
  ROOST_CUDA=0 find_libtorch "$1" "$torch_version"
  echo "$libtorch"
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
    remember_choices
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

recall_choices
