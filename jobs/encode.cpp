#include "jobs/encode.h"

#include "core/text.h"
#include "encoding/tensor_file.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "jobs/parts/tensor_input.h"

namespace roost::jobs {

std::string left_out_note(size_t objects) {
  return counted(objects, "object") +
         " left out: no encoding holds TNT, platforms, or irregular or tilted blocks";
}

Report run(const EncodeJob& job, const Context& context) {
  Plan plan = plan_for(job, "encode", {job.out}, context);
  plan.inputs = find_levels(context, job.paths);
  plan_outputs(plan, ".npy");

  return run_batch(context, plan, [&](Batch& batch) {
    Path noted;
    plan.outputs([&](const Path& tensor) {
      if (std::exchange(noted, tensor.parent_path()) != tensor.parent_path())
        note_encoding(noted, job.encoding, batch.files());
    });
    batch.run_inputs("encoding", [&](const InputFile& file) {
      Item item;
      const Objects objects = for_tensors(read_input(file.path, job.reading, item).level).objects;
      item.count("left_out", objects.size() - encodable(objects).size());
      item.files.emplace_back(output_for(job.out, file, ".npy"), to_npy(encode(objects, job.encoding)));
      return item;
    });
    const size_t left_out = batch.tally().sum("left_out");
    Report report{{{"tensors", batch.done()},
                   {"failed", batch.failed()},
                   {"objects_left_out", left_out},
                   {"encoding", roost::to_json(job.encoding)}},
                  fmt::format("{} in {}{}\n", counted(batch.done(), "tensor"), job.out.string(),
                              failure_note(batch.failed()))};
    if (left_out > 0) report.text += left_out_note(left_out) + "\n";
    return report;
  });
}

}  // namespace roost::jobs
