# shellcheck shell=bash
# Builds libraries from their sources, as Debian keeps them, into a conda environment. The caller sets $prefix, and $work
# to a scratch folder.
# shellcheck disable=SC2154

conda_create() {
  local conda
  conda=$(command -v micromamba || command -v mamba || command -v conda) ||
    { echo "roost: install micromamba first; it is one file, and needs no root" >&2 && exit 1; }
  "$conda" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$@"
}

# unpack NAME PATH CHECKSUM puts an archive of Debian's pool into $work/NAME.
unpack() {
  curl --fail --silent --show-error --location --output "$work/archive" "https://deb.debian.org/debian/pool/main/$2"
  echo "$3  $work/archive" | sha256sum --check --quiet
  mkdir -p "$work/$1" "$prefix/share/licences/$1"
  tar -xf "$work/archive" -C "$work/$1" --strip-components 1
  find "$work/$1" -maxdepth 1 \( -iname 'licen[cs]e*' -o -iname 'copying*' \) -exec cp -t "$prefix/share/licences/$1" {} +
}

# install_static NAME CMAKE_OPTION... Fused multiply-adds would change Box2D's last bits.
install_static() {
  local -x PATH=$prefix/bin:$PATH
  cmake -S "$work/$1" -B "$work/$1.build" -G Ninja -Wno-dev -Wno-deprecated --no-warn-unused-cli -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_C_COMPILER=gcc -DCMAKE_CXX_COMPILER=g++ -DCMAKE_CXX_FLAGS=-ffp-contract=off -DBUILD_SHARED_LIBS=OFF \
    -DCMAKE_POSITION_INDEPENDENT_CODE=ON "-DCMAKE_PREFIX_PATH=$prefix" "-DCMAKE_INSTALL_PREFIX=$prefix" \
    -DCMAKE_INSTALL_LIBDIR=lib "${@:2}" >/dev/null
  cmake --build "$work/$1.build" --target install --parallel "$(nproc)" >/dev/null
}

unpack_box2d() {
  unpack box2d b/box2d/box2d_2.4.1.orig.tar.gz d6b4650ff897ee1ead27cf77a5933ea197cbeef6705638dd181adc2e816b23c2
}

unpack_highway() {
  unpack highway h/highway/highway_1.0.3.orig.tar.gz 566fc77315878473d9a6bd815f7de78c73734acdcb745c3dde8579560ac5440e
}

# conda-forge has neither of these.
install_box2d_and_stb() {
  unpack_box2d
  install_static box2d -DBOX2D_BUILD_TESTBED=OFF -DBOX2D_BUILD_UNIT_TESTS=OFF
  unpack stb libs/libstb/libstb_0.0~git20220908.8b5f1f3+ds.orig.tar.xz \
    6949c8ff9f86d982cff1b384f1301a731cbaf3b3fa4d1728c7b48a02386d31d8
  install -D -t "$prefix/include/stb" "$work/stb/stb_perlin.h"
}

# Its headers and two of its libraries, from $work/boost. Debian's archive lacks a part of Boost's own build tool.
install_boost() (
  local abi=x86_64_sysv
  if [[ $(uname -m) == aarch64 ]]; then abi=arm64_aapcs; fi
  PATH=$prefix/bin:$PATH
  cd "$work/boost" || exit
  cp -r libs/*/include/boost libs/numeric/*/include/boost "$prefix/include"
  g++ -c libs/context/src/asm/{make,jump}_"$abi"_elf_gas.S
  ar rcs "$prefix/lib/libboost_context.a" ./*_gas.o
  rm ./*_gas.o
  find libs/serialization/src -name '*.cpp' ! -name '*_w*' -print0 |
    xargs -0 -n 1 -P "$(nproc)" g++ -O2 -fPIC -w "-I$prefix/include" -c
  ar rcs "$prefix/lib/libboost_serialization.a" ./*.o
)
