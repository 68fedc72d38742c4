// Times the builder's sampling with the support guide, on one core. bench/run.py reads the results.
// Usage: roost-builder-bench MODEL [options of Google Benchmark]
#include <benchmark/benchmark.h>

#include <iostream>
#include <numeric>

#include "core/error.h"
#include "jobs/networks.h"
#include "sources/builder_source.h"

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) throw roost::Error("usage: roost-builder-bench MODEL");
  const std::shared_ptr<const roost::BuilderModel> model =
      roost::jobs::libtorch_networks({}).load_builder(argv[1]);
  if (!model) throw roost::Error("{}: is no builder", argv[1]);
  for (const std::string style : {"rows", ""}) {
    const auto sample = [=](benchmark::State& state) {
      const auto source = roost::sources::builder_source(model, {style});
      std::vector<size_t> indices(source->batch());
      std::iota(indices.begin(), indices.end(), 0);
      for (uint64_t seed = 0; state.KeepRunningBatch(std::ssize(indices)); ++seed)
        benchmark::DoNotOptimize(source->structures(seed, indices, {}));
    };
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it.
    benchmark::RegisterBenchmark(style.empty() ? "mixed" : "rows", sample)
        ->Unit(benchmark::kMillisecond)
        ->Iterations(640);
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
