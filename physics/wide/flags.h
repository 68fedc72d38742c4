#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace roost::wide {

/// A set of small numbers, so that a step need not look at all that sleeps.
class Flags {
 public:
  /// True if it is new.
  bool insert(int number) {
    if (word_of(number) >= words_.size()) words_.resize(word_of(number) + 1);
    const bool is_new = (words_[word_of(number)] & bit_of(number)) == 0;
    words_[word_of(number)] |= bit_of(number);
    return is_new;
  }
  /// It must have been inserted at some time.
  void erase(int number) { words_[word_of(number)] &= ~bit_of(number); }
  void clear() { words_.clear(); }
  /// Erases those for which `test` holds, without a branch on it.
  template <class Test>
  void erase_if(const Test& test) {
    for (size_t word = 0; word < words_.size(); ++word) {
      uint64_t kept = 0;
      for (uint64_t left = words_[word]; left != 0; left &= left - 1) {
        const int bit = std::countr_zero(left);
        kept |= static_cast<uint64_t>(!test(static_cast<int>(64 * word) + bit)) << bit;
      }
      words_[word] = kept;
    }
  }

  /// From high to low. A lower one that `visit` inserts is visited too.
  template <class Visit>
  void each(const Visit& visit) const {
    for (size_t word = words_.size(); word-- > 0;) {
      for (uint64_t left = ~uint64_t{0}; (words_[word] & left) != 0;) {
        const int bit = 63 - std::countl_zero(words_[word] & left);
        left = bit_of(bit) - 1;
        visit(static_cast<int>(64 * word) + bit);
      }
    }
  }

 private:
  static size_t word_of(int number) { return static_cast<unsigned>(number) / 64; }
  static uint64_t bit_of(int number) { return uint64_t{1} << static_cast<unsigned>(number) % 64; }

  std::vector<uint64_t> words_;
};

}  // namespace roost::wide
