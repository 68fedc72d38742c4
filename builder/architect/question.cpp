#include "builder/architect/question.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace roost::architect {
namespace {

constexpr std::array<int, kTopicCount + 1> kValues = {17,  4,   21,  6,    438, 640, 488, 761, 330,
                                                      831, 640, 430, 1341, 298, 214, 21,  35,  422};

constexpr int kFarCells = 400;
constexpr int kLengthBins = 38;

constexpr std::array<uint8_t, kFarCells + 1> kBinOfCells = [] {
  constexpr int kExact = 8;
  std::array<uint8_t, kFarCells + 1> bins{};
  double edge = kExact;
  for (int cells = 1; cells <= kFarCells; ++cells) {
    const bool next = cells <= kExact || cells > edge;
    if (cells > edge) edge *= 1.15;
    bins[cells] = static_cast<uint8_t>(bins[cells - 1] + (next ? 1 : 0));
  }
  bins.back() = kLengthBins - 1;
  return bins;
}();
static_assert(kBinOfCells[kFarCells - 1] == kLengthBins - 2);

}  // namespace

size_t values_of(Topic topic) { return kValues[static_cast<size_t>(topic)]; }

Token first_token(Topic topic) {
  return std::accumulate(kValues.begin(), kValues.begin() + static_cast<ptrdiff_t>(topic), 0);
}

size_t token_count() { return first_token(Topic::Status) + values_of(Topic::Status); }

Trait length(double value) { return {kBinOfCells[steps(value, kCell, kFarCells + 1).value], kLengthBins}; }

void Question::add_traits(std::initializer_list<Trait> traits) {
  traits_each_ = traits.size();
  if (traits_.size() < values_.size() * traits_each_) traits_.resize(values_.capacity() * traits_each_);
  uint16_t* next = &traits_[(values_.size() - 1) * traits_each_];
  int first = 0;
  for (const Trait& trait : traits) {
    *next++ = static_cast<uint16_t>(first + trait.value);
    first += trait.size;
  }
  if (first != kValues[static_cast<size_t>(topic_)])
    throw std::logic_error(fmt::format("topic {} has {} values", static_cast<int>(topic_), first));
}

void Question::append_tokens(size_t option, std::vector<Token>& tokens) const {
  const Token first = first_token(topic_);
  for (const uint16_t value : traits(option)) tokens.push_back(first + value);
}

std::vector<float> Question::scores(std::span<const float> weights) const {
  std::vector<float> sums(values_.size());
  for (size_t i = 0; i < sums.size(); ++i) {
    float sum = 0;
    for (const uint16_t value : traits(i)) sum += weights[value];
    sums[i] = sum;
  }
  return sums;
}

Question number_question(Topic topic, int count, int most) {
  Question question(topic);
  for (int i = 0; i < count; ++i) question.add(i, [&](auto give) { give({one_of(i, most)}); });
  return question;
}

}  // namespace roost::architect
