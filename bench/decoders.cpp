// Times the decoders on one core. bench/run.py prepares the tensors and reads the results.
// Usage: roost-bench confidence|stable FOLDER [options of Google Benchmark]
#include <benchmark/benchmark.h>

#include <iostream>

#include "decoding/decoder.h"
#include "encoding/tensor_file.h"
#include "tests/decoding/oracle.h"

namespace roost {
namespace {

struct Input {
  Tensor tensor;
  Encoding encoding;
};

std::vector<Input> read_inputs(const std::string& folder) {
  std::vector<Input> inputs;
  for (const InputFile& file : find_files({folder}, ".npy")) {
    for (const Tensor& tensor : read_tensors(file.path)) {
      const Encoding encoding = guess_encoding(tensor, file.name());
      if (encoding.form().family == Family::Visual) inputs.push_back({tensor, encoding});
    }
  }
  if (inputs.empty()) throw Error("{}: holds no visual tensors", folder);
  return inputs;
}

/// One iteration decodes all the inputs, so that every benchmark does the same work.
template <class Work>
void add(const char* name, const std::vector<Input>& inputs, Work work) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it.
  benchmark::RegisterBenchmark(name, [&inputs, work](benchmark::State& state) {
    while (state.KeepRunningBatch(std::ssize(inputs))) {
      for (const Input& input : inputs) benchmark::DoNotOptimize(work(input));
    }
  })->Unit(benchmark::kMillisecond);
}

void add_confidence(const std::vector<Input>& inputs) {
  const auto plain = [](const Input& input) {
    return oracle_blocks(read_picture(input.tensor, input.encoding), {});
  };
  const auto blocks = [](const Input& input) {
    return select_blocks(read_picture(input.tensor, input.encoding), {});
  };
  for (const Input& input : inputs) {
    if (plain(input) != blocks(input)) throw Error("the decoder and its oracle choose different blocks");
  }
  add("oracle", inputs, plain);
  add("blocks", inputs, blocks);
  add("confidence", inputs,
      [](const Input& input) { return decode(input.tensor, input.encoding, "confidence"); });
}

}  // namespace
}  // namespace roost

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 3) throw roost::Error("usage: roost-bench confidence|stable FOLDER");
  const std::vector<roost::Input> inputs = roost::read_inputs(argv[2]);
  if (std::string_view(argv[1]) == "confidence") {
    roost::add_confidence(inputs);
  } else {
    roost::add("stable", inputs, [](const roost::Input& input) {
      return roost::decode(input.tensor, input.encoding, "stable");
    });
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
