#pragma once

#include "jobs/job.h"

namespace roost::jobs {

using sources::ModelChoice;

/// The file that a name such as ModelChoice's stands for.
inline Path model_file(const std::string& model, const Networks& networks) {
  return sources::model_file(model, networks.bundled);
}

/// For what only a GAN can do; `purpose` says what that is.
std::shared_ptr<const Sampler> open_gan(const Path& file, const Networks& networks, std::string_view purpose);

/// With the decoder that the source uses spelt out, so that naming the default makes no other batch.
template <class Job>
Job with_decoder(Job job, const sources::Source& source) {
  if (source.encoding() != nullptr)
    job.source.decoder = find_decoder(job.source.decoder, *source.encoding()).name;
  return job;
}

/// Warns of each option of a decoder that was given for a source without one.
void check_decoding(const ModelChoice& choice, const sources::Source& source, const Context& context);

/// Whether the file is a GAN of the thesis's networks.
bool needs_libtorch(const Path& model);

/// A table whose models run on the CPU without LibTorch. Only for a GAN of the thesis's networks does it turn
/// to the sampler of `networks`.
Networks on_the_cpu(Networks networks);

}  // namespace roost::jobs
