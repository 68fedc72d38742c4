#pragma once

#include "jobs/in_memory.h"
#include "play/edits.h"

namespace roost::jobs {

struct MutateJob {
  /// With neither, each level goes one way or the other.
  bool harder = false;
  bool easier = false;
  std::string edit;
  uint64_t seed = 0;

  Fields fields() {
    return {field::flag(harder, "harder", "make each level harder").excludes({"easier"}),
            field::flag(easier, "easier", "make each level easier"),
            name_field(edit, edits(), "edit", "only this one: " + list_names(edits())), field::seed(seed)};
  }
};

/// Makes one of the playtest's edits in each level, after which it still stands. A level for which none is
/// found stays as it is. The table says what was done.
LevelTable mutate_levels(const MutateJob& job, std::span<const Level> levels, const Context& context = {});

}  // namespace roost::jobs
