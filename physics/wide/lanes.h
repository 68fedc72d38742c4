// What the kernels share. Highway includes it once for each instruction set.
#if defined(ROOST_WIDE_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef ROOST_WIDE_LANES
#undef ROOST_WIDE_LANES
#else
#define ROOST_WIDE_LANES
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace roost::wide::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<float>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
inline constexpr size_t kLanes = hn::MaxLanes(Tag());

HWY_INLINE Vector all(float value) { return hn::Set(Tag(), value); }

/// Four numbers that follow each other in memory, for each lane.
struct Four {
  Vector x;
  Vector y;
  Vector z;
  Vector w;
};

/// The same four numbers of every record in an array.
template <size_t Bytes>
class Column {
 public:
  explicit Column(void* of_first) : first_(static_cast<char*>(of_first)) {}
  [[nodiscard]] float* at(int record) const {
    return reinterpret_cast<float*>(first_ + static_cast<unsigned>(record) * Bytes);
  }

 private:
  char* first_;
};

#if HWY_TARGET == HWY_SCALAR

template <size_t Bytes>
HWY_INLINE Four fetch(Column<Bytes> column, const int* records) {
  const float* it = column.at(*records);
  return {hn::LoadU(Tag(), it), hn::LoadU(Tag(), it + 1), hn::LoadU(Tag(), it + 2), hn::LoadU(Tag(), it + 3)};
}

template <size_t Bytes>
HWY_INLINE void put(const Four& values, Column<Bytes> column, const int* records) {
  float* it = column.at(*records);
  for (const Vector& value : {values.x, values.y, values.z, values.w}) hn::StoreU(value, Tag(), it++);
}

#else

/// Every fourth record's numbers, one record in each block of four lanes.
template <class D, size_t Bytes>
HWY_INLINE hn::Vec<D> fetch_blocks(D d, Column<Bytes> column, const int* records) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    return hn::LoadU(d, column.at(*records));
  } else {
    const hn::Half<D> half;
    return hn::Combine(d, fetch_blocks(half, column, records + hn::MaxLanes(half)),
                       fetch_blocks(half, column, records));
  }
}

template <class D, size_t Bytes>
HWY_INLINE void put_blocks(D d, hn::Vec<D> blocks, Column<Bytes> column, const int* records) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    hn::StoreU(blocks, d, column.at(*records));
  } else {
    const hn::Half<D> half;
    put_blocks(half, hn::LowerHalf(half, blocks), column, records);
    put_blocks(half, hn::UpperHalf(half, blocks), column, records + hn::MaxLanes(half));
  }
}

/// Within each block of four lanes.
HWY_INLINE Four transposed(const Four& in) {
  const Vector early_even = hn::InterleaveLower(Tag(), in.x, in.z);
  const Vector early_odd = hn::InterleaveLower(Tag(), in.y, in.w);
  const Vector late_even = hn::InterleaveUpper(Tag(), in.x, in.z);
  const Vector late_odd = hn::InterleaveUpper(Tag(), in.y, in.w);
  return {hn::InterleaveLower(Tag(), early_even, early_odd),
          hn::InterleaveUpper(Tag(), early_even, early_odd), hn::InterleaveLower(Tag(), late_even, late_odd),
          hn::InterleaveUpper(Tag(), late_even, late_odd)};
}

template <size_t Bytes>
HWY_INLINE Four fetch(Column<Bytes> column, const int* records) {
  return transposed({fetch_blocks(Tag(), column, records), fetch_blocks(Tag(), column, records + 1),
                     fetch_blocks(Tag(), column, records + 2), fetch_blocks(Tag(), column, records + 3)});
}

template <size_t Bytes>
HWY_INLINE void put(const Four& values, Column<Bytes> column, const int* records) {
  const Four blocks = transposed(values);
  put_blocks(Tag(), blocks.x, column, records);
  put_blocks(Tag(), blocks.y, column, records + 1);
  put_blocks(Tag(), blocks.z, column, records + 2);
  put_blocks(Tag(), blocks.w, column, records + 3);
}

#endif

/// Box2D's vectors in the plane, with its operations in its order.
struct Pair {
  Vector x;
  Vector y;
};

HWY_INLINE Pair front(const Four& it) { return {it.x, it.y}; }
HWY_INLINE Pair back(const Four& it) { return {it.z, it.w}; }
HWY_INLINE Pair operator+(Pair a, Pair b) { return {a.x + b.x, a.y + b.y}; }
HWY_INLINE Pair operator-(Pair a, Pair b) { return {a.x - b.x, a.y - b.y}; }
HWY_INLINE Pair operator-(Pair a) { return {hn::Neg(a.x), hn::Neg(a.y)}; }
HWY_INLINE Pair operator*(Vector factor, Pair a) { return {factor * a.x, factor * a.y}; }
HWY_INLINE Vector dot(Pair a, Pair b) { return a.x * b.x + a.y * b.y; }
HWY_INLINE Vector cross(Pair a, Pair b) { return a.x * b.y - a.y * b.x; }
/// `turn` is a sine and a cosine.
HWY_INLINE Pair turned(Pair turn, Pair a) {
  return {turn.y * a.x - turn.x * a.y, turn.x * a.x + turn.y * a.y};
}
HWY_INLINE Pair turned_back(Pair turn, Pair a) {
  return {turn.y * a.x + turn.x * a.y, turn.y * a.y - turn.x * a.x};
}
/// `transform` is a position and such a turn.
HWY_INLINE Pair placed(const Four& transform, Pair local) {
  return turned(back(transform), local) + front(transform);
}
HWY_INLINE Pair choose(Mask first, Pair a, Pair b) {
  return {hn::IfThenElse(first, a.x, b.x), hn::IfThenElse(first, a.y, b.y)};
}
HWY_INLINE Four choose(Mask first, const Four& a, const Four& b) {
  const Pair early = choose(first, front(a), front(b));
  const Pair late = choose(first, back(a), back(b));
  return {early.x, early.y, late.x, late.y};
}

}  // namespace roost::wide::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
