#include <thread>

#include "core/json.h"
#include "core/parallel.h"
#include "core/table.h"
#include "core/text.h"
#include "decoding/decoder.h"
#include "encoding/tensor_file.h"
#include "generators/generator.h"
#include "level/xml.h"
#include "physics/agent.h"
#include "tests/fuzz/parsers.h"
#include "tests/support.h"

namespace roost {
namespace {

Tensor noisy_structure(uint64_t seed, const Encoding& encoding) {
  Tensor tensor = encode(baseline_level(baselines().front(), {}, seed, 0).objects, encoding);
  Random random(seed);
  for (float& value : tensor.values)
    value = static_cast<float>(std::clamp(value + 0.6 * random.normal(), -1.0, 1.0));
  return tensor;
}

std::string sample_of(const FuzzTarget& target) {
  return read_file(Path(ROOST_FUZZ_SAMPLES) / target.name, 10000);
}

/// Copies of the JSON, each with one value changed. Damage to bytes seldom leaves JSON that parses.
std::vector<std::string> with_odd_values(const Json& whole) {
  const Json odd =
      Json::parse(R"([null, true, -1, 0, 0.5, 4294967297, 1e300, "", "a\u0000b", [], {"a": 1}])");
  const Json leaves = whole.flatten();
  std::vector<std::string> copies;
  for (const auto& leaf : leaves.items()) {
    for (const Json& value : odd) {
      Json copy = whole;
      copy[Json::json_pointer(leaf.key())] = value;
      copies.push_back(copy.dump());
    }
  }
  return copies;
}

TEST(Properties, AnyValueInAJsonFileIsTakenOrRefusedWithAnError) {
  for (const char* name : {"settings.json", "grammar.json"}) {
    const FuzzTarget& target = find_named(fuzz_targets(), name, "target");
    for (const std::string& text : with_odd_values(parse_json_file(sample_of(target), name)))
      EXPECT_NO_THROW(error_of([&] { target.read(text); })) << text;
  }
}

TEST(Properties, AnyValueInAStudioCallIsTakenOrRefusedWithAnError) {
  const FuzzTarget& target = find_named(fuzz_targets(), "studio.txt", "target");
  std::string earlier;
  for (const std::string& line : split(sample_of(target), '\n')) {
    const std::string call = line.substr(0, line.find(' ') + 1);
    for (const std::string& request : with_odd_values(Json::parse(line.substr(call.size()))))
      EXPECT_NO_THROW(error_of([&] { target.read(fmt::format("{}{}{}", earlier, call, request)); }))
          << call << request;
    earlier += line + "\n";
  }
}

TEST(Properties, ADamagedFileIsReadOrRefusedWithAnError) {
  for (const FuzzTarget& target : fuzz_targets()) {
    const std::string sample = sample_of(target);
    EXPECT_NO_THROW(target.read(sample)) << target.name;
    Random random(0);
    for (int i = 0; i < 300; ++i) {
      std::string damaged = sample.substr(0, i % 2 == 0 ? sample.size() : 1 + random.index(sample.size()));
      damaged[random.index(damaged.size())] = random.pick(sample);
      EXPECT_NO_THROW(error_of([&] { target.read(damaged); })) << damaged;
    }
  }
}

TEST(Properties, AnyLevelSurvivesXml) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const auto number = [&] { return random.normal() * std::pow(10, random.integer(-9, 3)); };
    Level level{1.0 * random.integer(1, 9), {number(), number(), 20, 30}, {}, {number(), number()}, {}};
    for (int i = random.integer(0, 5); i > 0; --i)
      level.birds.push_back(static_cast<Bird>(random.index(kBirdCount)));
    for (int i = random.integer(0, 20); i > 0; --i) {
      Object& object = level.objects.emplace_back(
          Object{static_cast<Type>(random.index(kTypeCount)), Material::None, number(), number(), number()});
      if (object.kind() == Kind::Block) object.material = static_cast<Material>(random.index(kMaterialCount));
      if (object.kind() == Kind::Platform) object.scale_x = random.uniform(0.1, 20);
    }
    ASSERT_EQ(parse_level(to_xml(level)), level) << seed;
  }
}

TEST(Properties, AnyLabelsSurviveATensorFile) {
  Random random(0);
  for (const LayerForm& form : layer_forms()) {
    Labels labels(random.integer(42, 70), random.integer(42, 70));
    for (uint8_t& label : labels.cells)
      label = static_cast<uint8_t>(random.integer(0, pig_label(form.family)));
    const Labels read = flatten(parse_tensors(to_npy(to_tensor(labels, form))).at(0), form).labels;
    for (size_t i = 0; i < labels.cells.size(); ++i) {
      // The wood form keeps no material.
      const bool loses_material =
          form.name == "one-hot-wood-air" && labels.cells[i] != 0 && labels.cells[i] != kElementPig;
      ASSERT_EQ(read.cells.at(i), loses_material ? (labels.cells[i] - 1) % kShapeCount + 1 : labels.cells[i])
          << form.name;
    }
  }
}

TEST(Properties, DecodersNeverOverlapBlocks) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    const Encoding encoding{"visual-air", seed % 2 == 0 ? kCompactRaster : Raster{}};
    const Tensor tensor = noisy_structure(seed, encoding);
    for (const char* decoder : {"stable", "confidence", "rectangles"}) {
      Objects blocks = decode(tensor, encoding, decoder, {.stable = {0.3}, .rectangles = {500}}).objects;
      std::erase_if(blocks, [](const Object& object) { return object.kind() != Kind::Block; });
      ASSERT_FALSE(blocks.empty());
      for (size_t a = 0; a < blocks.size(); ++a) {
        for (size_t b = 0; b < a; ++b)
          ASSERT_GT(separation(bounds(blocks[a]), bounds(blocks[b])), -0.002) << decoder << seed;
      }
    }
  }
}

uint64_t build_decode_and_play(size_t item) {
  const Encoding encoding{"visual-air", kCompactRaster};
  const Level level = baseline_level(baselines()[2 + item % 4], {}, 0, item);
  return hash_objects(decode(noisy_structure(item, encoding), encoding).objects) +
         hash_objects(level.objects) + play(level, {.effort = 0.1, .trials = 0}).result.score;
}

// Plain threads, because the thread sanitizer cannot see how oneTBB's library synchronises.
TEST(Properties, ThreadsDoNotDisturbEachOther) {
  std::array<uint64_t, 8> results{};
  std::vector<std::jthread> threads;
  for (size_t i = 0; i < results.size(); ++i)
    threads.emplace_back([&results, i] { results[i] = build_decode_and_play(i % 4); });
  threads.clear();
  for (size_t i = 0; i < 4; ++i) EXPECT_EQ(results[i], results[i + 4]);
}

TEST(Parallel, ResultsDoNotDependOnJobs) {
  std::array<std::vector<uint64_t>, 2> results;
  for (const int jobs : {1, 3})
    parallel_in_order(4, jobs, build_decode_and_play,
                      [&](size_t /*index*/, uint64_t result) { results[jobs / 3].push_back(result); });
  EXPECT_EQ(results[0], results[1]);
}

}  // namespace
}  // namespace roost
