// A user's own model and agents, as the library sees Roost's.
#include "inference/conditions.h"
#include "python/calls.h"

namespace roost::python {
namespace {

class OwnSampler : public Sampler {
 public:
  OwnSampler(const OwnModel& model, Caller& caller)
      : draw_(std::get<0>(model)), size_(std::get<1>(model)), caller_(caller) {
    jobs::TensorHints hints;
    caller_.ask([&] { read_into(hints, std::get<2>(model)); });
    // How the values are meant is told once, from a whole batch. One odd tensor could tell it otherwise.
    reading_ = hints.reading();
    std::vector<Latent> latents;
    for (size_t i = 0; i < kBatch; ++i) latents.push_back(OwnSampler::latent(0, i, {}));
    const Drawn first = drawn(latents);
    reading_ = settled_reading(first.shape, first.values, first.are_bytes, reading_);
    const std::vector<Tensor> tensors = tensors_in(first, kBatch);
    encoding_ = hints.encoding_of({}, tensors.front());
    check_shape(tensors.front(), encoding_);
    fingerprint_ = hash_bytes(1, to_json(encoding_).dump());
    for (const Tensor& tensor : tensors) fingerprint_ = hash_bytes(fingerprint_, to_npy(tensor));
  }

  [[nodiscard]] uint64_t fingerprint() const { return fingerprint_; }
  [[nodiscard]] const Encoding& encoding() const override { return encoding_; }
  [[nodiscard]] bool takes_conditions() const override { return false; }

  [[nodiscard]] Latent latent(uint64_t seed, uint64_t index, const Controls& /*controls*/) const override {
    return draw_latent(size_, false, std::vector<Condition>(1), {}, Random(seed, index));
  }

  [[nodiscard]] std::vector<Tensor> draw(std::span<const Latent> latents) const override {
    std::vector<Tensor> tensors = tensors_in(drawn(latents), latents.size());
    check_shape(tensors.front(), encoding_);
    return tensors;
  }

  [[nodiscard]] std::vector<float> critic_scores(std::span<const Latent> latents) const override {
    return std::vector<float>(latents.size(), NAN);
  }

 private:
  struct Drawn {
    std::vector<size_t> shape;
    std::vector<float> values;
    bool are_bytes = false;
  };

  [[nodiscard]] Drawn drawn(std::span<const Latent> latents) const {
    std::vector<float> noise;
    for (const Latent& each : latents) noise.insert(noise.end(), each.noise.begin(), each.noise.end());
    Drawn result;
    caller_.ask([&] {
      const auto [array, are_bytes] = nb::cast<std::pair<Given<float>, bool>>(
          draw_(array_of<float>(std::move(noise), {latents.size(), static_cast<size_t>(size_)})));
      result = {{array.shape_ptr(), array.shape_ptr() + array.ndim()},
                {array.data(), array.data() + array.size()},
                are_bytes};
    });
    return result;
  }

  [[nodiscard]] std::vector<Tensor> tensors_in(Drawn array, size_t count) const {
    std::vector<std::string> unsaid;
    std::vector<Tensor> tensors =
        to_tensors(array.shape, std::move(array.values), array.are_bytes, reading_, unsaid);
    if (tensors.size() != count)
      throw Error("the model gave {} for {}; it must give one for each", counted(tensors.size(), "tensor"),
                  counted(count, "latent"));
    return tensors;
  }

  nb::handle draw_;
  int size_;
  Caller& caller_;
  TensorReading reading_;
  Encoding encoding_;
  uint64_t fingerprint_ = 0;
};

}  // namespace

std::shared_ptr<const Sampler> sampler_of(const OwnModel& model, Caller& caller) {
  return std::make_shared<OwnSampler>(model, caller);
}

std::string add_model(jobs::Networks& networks, const OwnModel& model, Caller& caller) {
  const auto sampler = std::make_shared<OwnSampler>(model, caller);
  std::string name = fmt::format("python:{:016x}", sampler->fingerprint());
  networks.own[name] = sampler;
  return name;
}

NamedAgent agent_of(const OwnAgent& agent, Caller& caller) {
  const auto policy = [choose = nb::handle(agent.second), &caller](const Game& game, Random& /*random*/) {
    std::array<double, 3> numbers{};
    caller.ask(
        [&] { numbers = nb::cast<std::array<double, 3>>(choose(nb::cast(game, nb::rv_policy::copy))); });
    const Shot shot{numbers[0], numbers[1], numbers[2]};
    check_shot(shot);
    return rounded(shot);
  };
  return {agent.first, policy};
}

}  // namespace roost::python
