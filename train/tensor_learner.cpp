#include "train/tensor_learner.h"

namespace roost {

TensorLearner::TensorLearner(const Lesson& lesson) : structures_(std::ssize(lesson.dataset.entries)) {
  constexpr size_t kEnough = 2000;
  const Encoding& encoding = lesson.config.encoding;
  const std::vector<DatasetEntry>& entries = lesson.dataset.entries;
  std::vector<Objects> some;
  for (size_t i = 0; i < entries.size(); i += entries.size() / kEnough + 1) {
    if (fits(entries[i].objects, encoding.raster))
      patterns_.add(rasterise(some.emplace_back(entries[i].objects), encoding), encoding.form().family);
  }
  ceiling_ = ceiling_of(some, encoding, at::get_num_threads());
}

std::string TensorLearner::description() const {
  const Encoding& encoding = config().encoding;
  const int64_t left_out = structures_ - size();
  return fmt::format("{} structures{} as {} at {}x{}", size(),
                     left_out > 0 ? fmt::format(" ({} more are too large for the canvas)", left_out) : "",
                     encoding.name, encoding.raster.width, encoding.raster.height);
}

Json TensorLearner::facts() const {
  return {{"ceiling",
           {{"stands", ceiling_.stands},
            {"told_apart", ceiling_.told_apart ? Json(*ceiling_.told_apart) : Json()}}}};
}

ModelCheck TensorLearner::check_of(const Sampler& model, size_t samples) const {
  return check_model(model, patterns_, samples, at::get_num_threads());
}

CheckReport TensorLearner::check(size_t samples) const { return report_on(*sampler(), samples); }

CheckReport TensorLearner::report_on(const Sampler& model, size_t samples) const {
  CheckReport report = report_of(check_of(model, samples));
  report.brief += fmt::format("; of perfect tensors, {:.0f}% would stand", 100 * ceiling_.stands);
  return report;
}

}  // namespace roost
